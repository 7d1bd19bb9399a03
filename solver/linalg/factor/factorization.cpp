#include "solver/linalg/factor/factorization.hpp"

#include "solver/linalg/factor/cholmod/back_end.hpp"
#include "solver/linalg/factor/ldl/ldl.hpp"
#include "solver/linalg/factor/mumps/back_end.hpp"

namespace dikin {

std::unique_ptr<Factorization> make_factorization(LinearSolver solver, const SparseMatrix& lower,
                                                  Index negative, const FactorPlan& plan,
                                                  Context& context) {
  // The libraries refuse an empty matrix.
  if (lower.columns > 0) {
    if (solver == LinearSolver::cholmod)
      return factor::make_cholmod(lower, negative, plan, context);
    if (solver == LinearSolver::mumps) return factor::make_mumps(lower, negative, plan, context);
  }
  return factor::make_ldl(lower, negative, plan, *factor::supported_kernels().front(), context);
}

void require_available(LinearSolver solver) {
  if (solver == LinearSolver::cholmod) factor::require_cholmod();
  if (solver == LinearSolver::mumps) factor::require_mumps();
}

}  // namespace dikin
