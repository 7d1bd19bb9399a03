// What our own back end promises beyond the conformance test.

#include <gmock/gmock.h>

#include <cmath>

#include "solver/linalg/factor/ldl/schedule.hpp"
#include "tests/factor/matrices.hpp"

namespace dikin::testing {
namespace {

std::vector<double> solved_on(int threads, const SymmetricCase& matrix, std::vector<double> x,
                              Index expected_repairs = 0) {
  Options options;
  options.threads = threads;
  Context context(options);
  const FactorPlan plan = plan_factor(matrix.lower, Ordering::amd, 1, context);
  const auto ldl =
      make_factorization(LinearSolver::ldl, matrix.lower, matrix.negative, plan, context);
  EXPECT_EQ(ldl->factorize(matrix.lower.value, matrix.repair()), expected_repairs);
  ldl->solve(x, static_cast<int>(x.size()) / matrix.order());
  return x;
}

TEST(Ldl, GivesTheSameBitsOnAnyNumberOfThreads) {
  for (const SymmetricCase& matrix : {grid_case(90, 6), random_case(2500, 1000, 7000, 1)}) {
    Context context;
    const auto tree =
        factor::build_panel_tree(plan_factor(matrix.lower, Ordering::amd, 1, context));
    const factor::Schedule schedule(factor::Layout(matrix.lower, tree, context), tree);
    ASSERT_TRUE(schedule.share_factorization && schedule.share_solves);

    const std::vector<double> rhs = random_vector(2 * matrix.order(), 2);
    const std::vector<double> alone = solved_on(1, matrix, rhs);
    EXPECT_TRUE(solved_on(2, matrix, rhs) == alone);
    EXPECT_TRUE(solved_on(5, matrix, rhs) == alone);
  }
}

TEST(Ldl, TinyPanelsPassTheirUpdatesToTheTopInEveryFactorisation) {
  const SymmetricCase matrix = grid_case(90, 6);
  Context context;
  const FactorPlan plan = plan_factor(matrix.lower, Ordering::amd, 1, context);
  const factor::Layout layout(matrix.lower, factor::build_panel_tree(plan), context);
  ASSERT_GT(layout.tiny.pending.size(), 1);
  ASSERT_LT(layout.tiny.slot_place.size(), layout.tiny.places.size());

  const auto ldl = make_factorization(LinearSolver::ldl, matrix.lower, 0, plan, context);
  const std::vector<double> rhs = random_vector(matrix.order(), 3);
  for (int round = 0; round < 2; ++round) {
    ldl->factorize(matrix.lower.value, matrix.repair());
    std::vector<double> x = rhs;
    ldl->solve(x, 1);
    EXPECT_LT(matrix.residual(x, rhs), 1e-12);
  }
}

TEST(Ldl, BundlesTheSamplesOfAFitIntoWidePanels) {
  const SymmetricCase matrix = fit_case(100, 1500);
  Context context;
  const auto tree = factor::build_panel_tree(plan_factor(matrix.lower, Ordering::amd, 1, context));
  EXPECT_LT(std::ssize(tree.nodes), matrix.order() / 10);

  const std::vector<double> rhs = random_vector(matrix.order(), 3);
  const std::vector<double> x = solved_on(1, matrix, rhs);
  EXPECT_LT(matrix.residual(x, rhs), 1e-11);
  EXPECT_TRUE(solved_on(3, matrix, rhs) == x);
}

TEST(Ldl, DropsOneRowOfEachDependentSet) {
  const SymmetricCase matrix = network_case(1200, 7, 1, 3);
  const std::vector<double> rhs = matrix.times(random_vector(matrix.order(), 4));
  const std::vector<double> x = solved_on(2, matrix, rhs, 7);
  EXPECT_THAT(x, ::testing::Contains(::testing::DoubleNear(0, 1e-100)).Times(7));
  EXPECT_LT(matrix.residual(x, rhs), 1e-12);
}

TEST(Ldl, ReplacesASmallWrongOrUndefinedPivotWithItsSign) {
  SymmetricCase matrix = symmetric_case(4, 2, {{0, 0, 3}, {1, 1, -0.5}, {2, 2, 0.25}, {3, 3, 1}});
  matrix.lower.value[3] = std::nan("");
  matrix.threshold = {0, 0.25, 0.25, 0};
  matrix.replacement = {2, 100, 4, 8};
  EXPECT_THAT(solved_on(1, matrix, {1, 1, 1, 1}, 3), ::testing::ElementsAre(-0.5, -2, 0.25, 0.125));
}

}  // namespace
}  // namespace dikin::testing
