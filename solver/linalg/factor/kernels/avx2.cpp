#ifdef __x86_64__

#include <immintrin.h>

#include "solver/linalg/factor/kernels/instantiate.hpp"

namespace dikin::factor {
namespace {

struct Avx2 {
  using Vector = double __attribute__((vector_size(32)));
  static constexpr int kTileRows = 6;
  static constexpr int kTilePacks = 1;
  static constexpr int kSolveRows = 4;

  static void transpose(Vector (&square)[4]) {
    const Vector even_top = _mm256_unpacklo_pd(square[0], square[1]);
    const Vector odd_top = _mm256_unpackhi_pd(square[0], square[1]);
    const Vector even_bottom = _mm256_unpacklo_pd(square[2], square[3]);
    const Vector odd_bottom = _mm256_unpackhi_pd(square[2], square[3]);
    square[0] = _mm256_permute2f128_pd(even_top, even_bottom, 0x20);
    square[1] = _mm256_permute2f128_pd(odd_top, odd_bottom, 0x20);
    square[2] = _mm256_permute2f128_pd(even_top, even_bottom, 0x31);
    square[3] = _mm256_permute2f128_pd(odd_top, odd_bottom, 0x31);
  }
  static double sum(Vector vector) {
    const __m128d half = _mm256_castpd256_pd128(vector) + _mm256_extractf128_pd(vector, 1);
    return half[0] + half[1];
  }
};

}  // namespace

constinit const Kernels kAvx2Kernels = kernels_for<Avx2>("AVX2");

}  // namespace dikin::factor

#endif
