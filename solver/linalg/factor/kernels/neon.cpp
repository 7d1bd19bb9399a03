#ifdef __aarch64__

#include <arm_neon.h>

#include "solver/linalg/factor/kernels/instantiate.hpp"

namespace dikin::factor {
namespace {

/// A tile of 6 x 8 takes 24 of the 32 registers, and leaves four for a pack and the rest for rows.
struct Neon {
  using Vector = float64x2_t;
  static constexpr int kTileRows = 6;
  static constexpr int kTilePacks = 1;
  static constexpr int kSolveRows = 4;

  static void transpose(Vector (&square)[2]) {
    const Vector first = vzip1q_f64(square[0], square[1]);
    square[1] = vzip2q_f64(square[0], square[1]);
    square[0] = first;
  }
  static double sum(Vector vector) { return vaddvq_f64(vector); }
};

}  // namespace

constinit const Kernels kNeonKernels = kernels_for<Neon>("NEON");

}  // namespace dikin::factor

#endif
