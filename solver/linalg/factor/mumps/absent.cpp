// What stands in for the other files of this folder in a build without MPI.

#include <dlfcn.h>

#include "dikin/error.hpp"
#include "solver/linalg/factor/blas.hpp"
#include "solver/linalg/factor/mumps/back_end.hpp"
#include "solver/linalg/factor/ranks.hpp"

namespace dikin {

int run_on_first_rank(const std::function<int()>& program) {
  factor::Blas(RTLD_DEFAULT).use_vector_kernels();
  return program();
}

void factor::require_mumps() {
  throw InputError(
      "this build has no MUMPS; `make mpi` builds one that has, which runs as `mpirun -n 2 "
      "build-mpi/dikin solve MODEL --method barrier --linear-solver mumps`");
}

std::unique_ptr<Factorization> factor::make_mumps(const SparseMatrix&, Index, const FactorPlan&,
                                                  Context&) {
  require_mumps();
  return nullptr;
}

}  // namespace dikin
