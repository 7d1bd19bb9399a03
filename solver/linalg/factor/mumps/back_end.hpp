#pragma once

#include "solver/linalg/factor/factorization.hpp"

namespace dikin::factor {

/// MUMPS on all ranks of run_on_first_rank(). It drops the rows whose pivots vanish to rounding,
/// by a test of its own, and does not read PivotRepair.
std::unique_ptr<Factorization> make_mumps(const SparseMatrix& lower, Index negative,
                                          const FactorPlan& plan, Context& context);

/// Throws InputError unless this is a build with MPI, inside run_on_first_rank().
void require_mumps();

}  // namespace dikin::factor
