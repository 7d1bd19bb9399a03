#include "solver/linalg/factor/memory.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include "tests/factor/matrices.hpp"

namespace dikin::testing {
namespace {

using ::testing::AllOf;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Memory, RefusesAHugeFactorBeforeAllocatingIt) {
  // An arrow that is eliminated from its tip fills completely: 4 TB here.
  constexpr Index kOrder = 1'000'000;
  SparseMatrix lower;
  lower.rows = kOrder;
  FactorPlan plan;
  for (Index i = 1; i < kOrder; ++i) lower.push(i - 1, 1);
  for (Index j = 0; j < kOrder; ++j) {
    lower.push(j == 0 ? kOrder - 1 : j, 1);
    lower.end_column();
    plan.permutation.push_back(j);
    plan.parent.push_back(j + 1 < kOrder ? j + 1 : -1);
    plan.count.push_back(kOrder - j);
    plan.nonzeros += kOrder - j;
  }
  Context context;
  for (const LinearSolver solver : {LinearSolver::ldl, LinearSolver::cholmod}) {
    EXPECT_THAT([&] { make_factorization(solver, lower, 0, plan, context); },
                ThrowsMessage<FactorTooLarge>(
                    AllOf(HasSubstr("500000500000 nonzeros"), HasSubstr("make mpi"))));
  }
}

}  // namespace
}  // namespace dikin::testing
