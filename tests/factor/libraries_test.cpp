// How the back ends treat the libraries beneath them. CTest starts this program with OpenBLAS
// forced to its SSE3 kernels, where it lands by itself on a processor that it does not know.

#include <gmock/gmock.h>

#include "dikin/error.hpp"
#include "solver/linalg/factor/cholmod/library.hpp"
#include "solver/linalg/factor/shared_library.hpp"
#include "tests/factor/matrices.hpp"

#ifdef DIKIN_MPI
#include <dmumps_c.h>

#include <utility>

namespace {
int next_solve_error = 0;
}  // namespace

/// Stands before MUMPS's own, so that a test can have a solve report an error.
extern "C" void dmumps_c(DMUMPS_STRUC_C* instance) {
  dikin::factor::find_function<decltype(dmumps_c)>(RTLD_NEXT, "dmumps_c")(instance);
  if (instance->job == 3 && next_solve_error != 0) {
    instance->infog[0] = std::exchange(next_solve_error, 0);
  }
}
#endif

namespace dikin::testing {
namespace {

TEST(Cholmod, RunsOnVectorKernelsAndRestoresTheThreadCounts) {
  void* library = factor::CholmodLibrary::get().handle;
  auto* const threads = factor::find_function<int()>(library, "openblas_get_num_threads");
  auto* const levels = factor::find_function<int()>(library, "omp_get_max_active_levels");
  if (threads == nullptr || levels == nullptr) GTEST_SKIP() << "CHOLMOD lacks OpenBLAS or OpenMP";
  const std::pair before = {threads(), levels()};

  Context context;
  const SymmetricCase matrix = random_case(200, 0, 20'000, 1);
  const FactorPlan plan = plan_factor(matrix.lower, Ordering::amd, 1, context);
  const auto cholmod = make_factorization(LinearSolver::cholmod, matrix.lower, 0, plan, context);
  cholmod->factorize(matrix.lower.value, matrix.repair());
  EXPECT_EQ(std::pair(threads(), levels()), before);
  EXPECT_THAT(cholmod->description(), ::testing::HasSubstr("supernodal"));
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    EXPECT_THAT(cholmod->description(), ::testing::Not(::testing::HasSubstr("Prescott")));
  }
#endif
}

#ifdef DIKIN_MPI
TEST(Mumps, GrowsItsWorkspaceWhenPivotsAreDelayed) {
  // The leaves have vanishing pivots, so each is put off into the one front that they all touch.
  constexpr Index kLeaves = 600;
  constexpr Index kRoot = 600;
  std::vector<Triplet> entries;
  for (Index i = 0; i < kLeaves; ++i)
    entries.insert(entries.end(), {{i, i, -1e-30}, {kLeaves + i, i, 1}});
  for (Index i = kLeaves; i < kLeaves + kRoot; ++i) {
    for (Index j = kLeaves; j <= i; ++j) entries.push_back({i, j, i == j ? 1 : 1e-3});
  }
  const SymmetricCase matrix = symmetric_case(kLeaves + kRoot, kLeaves, entries);
  std::string log;
  Options options;
  options.log = [&](LogLevel, std::string_view line) { log += line; };
  Context context(options);
  const FactorPlan plan = plan_factor(matrix.lower, Ordering::amd, 1, context);
  const auto mumps = make_factorization(LinearSolver::mumps, matrix.lower, kLeaves, plan, context);
  mumps->factorize(matrix.lower.value, matrix.repair());
  const std::vector<double> rhs = random_vector(matrix.order(), 1);
  std::vector<double> x = rhs;
  mumps->solve(x, 1);
  EXPECT_THAT(log, ::testing::HasSubstr("workspace raised"));
  EXPECT_LT(matrix.residual(x, rhs), 1e-9);
}

TEST(Mumps, FactorisesAgainForASolveThatLacksWorkspace) {
  const SymmetricCase matrix = random_case(200, 0, 2000, 1);
  Context context;
  const FactorPlan plan = plan_factor(matrix.lower, Ordering::amd, 1, context);
  const auto mumps = make_factorization(LinearSolver::mumps, matrix.lower, 0, plan, context);
  mumps->factorize(matrix.lower.value, matrix.repair());
  const std::vector<double> rhs = random_vector(matrix.order(), 1);
  for (const int code : {-11, -14}) {
    std::vector<double> x = rhs;
    next_solve_error = code;
    mumps->solve(x, 1);
    EXPECT_EQ(next_solve_error, 0);
    EXPECT_LT(matrix.residual(x, rhs), 1e-9);
  }
}
#else
TEST(Mumps, SaysHowToGetIt) {
  EXPECT_THAT([] { require_available(LinearSolver::mumps); },
              ::testing::ThrowsMessage<InputError>(::testing::HasSubstr("make mpi")));
}
#endif

}  // namespace
}  // namespace dikin::testing
