#include "solver/linalg/factor/kernels/instantiate.hpp"

namespace dikin::factor {
namespace {

/// Two doubles to a register, of which SSE2 has 16.
struct Portable {
  using Vector = double __attribute__((vector_size(16)));
  static constexpr int kTileRows = 2;
  static constexpr int kTilePacks = 1;
  static constexpr int kSolveRows = kTileRows;

  static void transpose(Vector (&square)[2]) {
    const Vector first = {square[0][0], square[1][0]};
    square[1] = Vector{square[0][1], square[1][1]};
    square[0] = first;
  }
  static double sum(Vector vector) { return vector[0] + vector[1]; }
};

}  // namespace

constinit const Kernels kPortableKernels = kernels_for<Portable>("portable");

}  // namespace dikin::factor
