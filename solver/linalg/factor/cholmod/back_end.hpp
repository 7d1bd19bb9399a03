#pragma once

#include "solver/linalg/factor/factorization.hpp"

namespace dikin::factor {

/// CHOLMOD, on vector kernels and with the threads that pay. It cannot change a pivot in passing,
/// so after a bad one it raises the whole diagonal a little and starts again.
std::unique_ptr<Factorization> make_cholmod(const SparseMatrix& lower, Index negative,
                                            const FactorPlan& plan, Context& context);

/// Throws InputError if CHOLMOD is not installed.
void require_cholmod();

}  // namespace dikin::factor
