#include "solver/runtime/budget.hpp"

#include <gtest/gtest.h>

namespace dikin {
namespace {

TEST(Budget, ChildrenNestAndSayWhichRanOut) {
  Budget budget{Options()};
  const ChildBudget outer(budget, 100);
  {
    const ChildBudget inner(budget, 10);
    budget.charge(11);
    EXPECT_EQ(budget.stop_reason(), Status::interrupted);
    EXPECT_TRUE(inner.ran_out());
    EXPECT_FALSE(outer.ran_out());
  }
  EXPECT_FALSE(budget.stop_reason());
  const ChildBudget inner(budget, 10);
  budget.charge(100);
  EXPECT_FALSE(inner.ran_out());
  EXPECT_TRUE(outer.ran_out());
  budget.cancel();
  EXPECT_FALSE(outer.ran_out());
}

TEST(Budget, OneBesideSharesTheLimitsButNotTheWork) {
  Options options;
  options.iteration_limit = 5;
  Budget whole(options);
  whole.iterations.simplex = 3;
  const ChildBudget spent(whole, -1);
  const Budget beside(&whole);
  EXPECT_EQ(beside.left(&Iterations::simplex), 2);
  EXPECT_EQ(beside.left(&Iterations::barrier), 5);
  EXPECT_FALSE(beside.stop_reason());
  whole.cancel();
  EXPECT_EQ(beside.stop_reason(), Status::interrupted);
}

}  // namespace
}  // namespace dikin
