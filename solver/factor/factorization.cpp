#include "solver/factor/factorization.hpp"

#include "dikin/error.hpp"
#include "solver/factor/ldl/ldl.hpp"

namespace dikin {

std::unique_ptr<Factorization> make_factorization(LinearSolver solver, const SparseMatrix& lower,
                                                  Index negative, const FactorPlan& plan,
                                                  Context& context) {
  require_available(solver);
  return factor::make_ldl(lower, negative, plan, *factor::supported_kernels().front(), context);
}

void require_available(LinearSolver solver) {
  if (solver == LinearSolver::mumps || solver == LinearSolver::cholmod) {
    throw InputError("this build has only the linear solver ldl");
  }
}

}  // namespace dikin
