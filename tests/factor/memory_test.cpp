#include "solver/factor/memory.hpp"

#include <gmock/gmock.h>
#include <unistd.h>

#include <filesystem>
#include <fstream>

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

TEST(Memory, FindsTheTightestLimitOfAControlGroupAndItsAncestors) {
  const std::filesystem::path root = ::testing::TempDir() + "cgroup-" + std::to_string(getpid());
  const auto write = [&](const std::string& file, const char* text) {
    std::filesystem::create_directories((root / file).parent_path());
    std::ofstream(root / file) << text << '\n';
  };
  write("a/memory.max", "5000");
  write("a/b/memory.max", "max");
  write("memory/memory.limit_in_bytes", "9000");
  write("memory/c/memory.limit_in_bytes", "9223372036854771712");
  EXPECT_EQ(factor::control_group_limit("0::/a/b\n", root), 5000);
  EXPECT_EQ(factor::control_group_limit("5:cpu:/a\n4:memory:/c\n", root), 9000);
  EXPECT_EQ(factor::control_group_limit("0::/\n", root), kInfinity);
  EXPECT_EQ(factor::control_group_limit("", root), kInfinity);
  std::filesystem::remove_all(root);
}

}  // namespace
}  // namespace dikin::testing
