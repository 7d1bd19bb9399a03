#pragma once

#include "solver/core/context.hpp"

namespace dikin {

/// Whether a symmetric matrix is positive semidefinite, up to the rounding of data written with a
/// few digits: scaled to a unit diagonal and shifted by a small multiple of I, it must have a
/// Cholesky factor. Throws Stopped.
bool is_positive_semidefinite(const SparseMatrix& matrix, Context& context);

}  // namespace dikin
