#pragma once

#include <memory>

#include "solver/linalg/factor/factorization.hpp"
#include "solver/linalg/factor/kernels/kernels.hpp"

namespace dikin::factor {

/// Dikin's own supernodal LDL'. It repairs pivots in place, allocates nothing once it is made, and
/// gives the same bits on any number of threads.
std::unique_ptr<Factorization> make_ldl(const SparseMatrix& lower, Index negative,
                                        const FactorPlan& plan, const Kernels& kernels,
                                        Context& context);

}  // namespace dikin::factor
