#ifdef __x86_64__

#include <immintrin.h>

#include "solver/linalg/factor/kernels/instantiate.hpp"

namespace dikin::factor {
namespace {

struct Avx512 {
  using Vector = double __attribute__((vector_size(64)));
  static constexpr int kTileRows = 8;
  static constexpr int kTilePacks = 3;
  static constexpr int kSolveRows = 8;

  /// Three times over, deals the even and the odd lanes of each two rows to the two halves.
  static void transpose(Vector (&square)[8]) {
    const __m512i even = _mm512_setr_epi64(0, 2, 4, 6, 8, 10, 12, 14);
    const __m512i odd = _mm512_setr_epi64(1, 3, 5, 7, 9, 11, 13, 15);
    DIKIN_UNROLL
    for (int round = 0; round < 3; ++round) {
      Vector dealt[8];
      DIKIN_UNROLL
      for (int i = 0; i < 4; ++i) {
        dealt[i] = _mm512_permutex2var_pd(square[2 * i], even, square[2 * i + 1]);
        dealt[i + 4] = _mm512_permutex2var_pd(square[2 * i], odd, square[2 * i + 1]);
      }
      DIKIN_UNROLL
      for (int i = 0; i < 8; ++i) square[i] = dealt[i];
    }
  }
  static double sum(Vector vector) {
    const __m256d half = __m256d{vector[0], vector[1], vector[2], vector[3]} +
                         __m256d{vector[4], vector[5], vector[6], vector[7]};
    const __m128d quarter = _mm256_castpd256_pd128(half) + _mm256_extractf128_pd(half, 1);
    return quarter[0] + quarter[1];
  }
};

}  // namespace

constinit const Kernels kAvx512Kernels = kernels_for<Avx512>("AVX-512");

}  // namespace dikin::factor

#endif
