#include "solver/analysis/check.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "solver/analysis/rays.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

Solution textbook_optimum() {
  using enum BasisStatus;
  return {{2, 6}, {}, {}, {-1, 0, -3}, {{basic, basic}, {upper, basic, upper}}};
}

TEST(Check, AcceptsTheOptimumInEitherSense) {
  Model model = textbook_model();
  Solution solution = textbook_optimum();
  EXPECT_TRUE(proves_optimal(model, solution));
  model.sense = Sense::maximize;
  model.cost = {3, 5};
  EXPECT_FALSE(proves_optimal(model, solution));
  solution.row_dual = {1, 0, 3};
  EXPECT_TRUE(proves_optimal(model, solution));
}

TEST(Check, RejectsEachKindOfDamage) {
  const auto survives = [](void (*damage)(Solution&)) {
    Solution solution = textbook_optimum();
    damage(solution);
    return proves_optimal(textbook_model(), solution);
  };
  EXPECT_FALSE(survives([](Solution& s) { s.column_value[0] += 1e-4; }));
  EXPECT_FALSE(survives([](Solution& s) { s.column_value[0] -= 1e-4; }));
  EXPECT_FALSE(survives([](Solution& s) { s.column_value[1] = NAN; }));
  EXPECT_FALSE(survives([](Solution& s) { s.row_dual[2] += 1e-4; }));
  EXPECT_FALSE(survives([](Solution& s) { s.row_dual.pop_back(); }));
  EXPECT_FALSE(survives([](Solution& s) { s.basis.rows[0] = BasisStatus::basic; }));
  EXPECT_FALSE(survives([](Solution& s) { std::swap(s.basis.rows[0], s.basis.rows[1]); }));
}

TEST(Check, AHugeColumnDoesNotHideAViolationElsewhere) {
  Model model;
  model.cost = {0, 0, 0};
  model.matrix = dense_matrix({{1, -1, 0}, {0, 0, 1}});
  model.column_lower = {0, 0, 0};
  model.column_upper = {kInfinity, kInfinity, kInfinity};
  model.row_lower = model.row_upper = {0, 1};
  EXPECT_TRUE(proves_optimal(model, {{1e12, 1e12, 1}, {}, {}, {0, 0}, {}}));
  EXPECT_FALSE(proves_optimal(model, {{1e12, 1e12, 0.9}, {}, {}, {0, 0}, {}}));
}

TEST(Check, ANearlyValidRayOfAFeasibleModelProvesNothing) {
  // x0 >= 1 and x1 >= 1e12 x0 have solutions, though only far away.
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{1, 0}, {-1, 1e-12}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {1, 0};
  model.row_upper = {kInfinity, kInfinity};
  const std::vector ray = {1.0, 1.0};
  EXPECT_TRUE(proven_dual_ray(model, ray).empty());
  model.column_upper[1] = 1e11;
  EXPECT_EQ(proven_dual_ray(model, ray), ray);
}

TEST(Check, ATinyCoefficientBlocksARay) {
  Model model;
  model.cost = {-1, 0};
  model.matrix = dense_matrix({{1e-10, 1}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {-kInfinity};
  model.row_upper = {1};
  const std::vector point = {0.0, 0.0};
  const std::vector ray = {1.0, 0.0};
  EXPECT_FALSE(proves_unbounded(model, point, ray));
  model.matrix.value[0] = -1e-10;
  EXPECT_TRUE(proves_unbounded(model, point, ray));
  EXPECT_FALSE(proves_unbounded(model, std::vector{0.0, 2.0}, ray));
  model.hessian = dense_matrix({{1e-10, 0}, {0, 0}});
  EXPECT_FALSE(proves_unbounded(model, point, ray));
}

TEST(Check, NoiseOnDependentRowsProvesNothing) {
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{1, 1}, {1, -1}, {-1, 1}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = model.row_upper = {1e7, 0, 0};
  EXPECT_FALSE(proves_infeasible(model, std::vector{1e-14, 1.0, 1.0}));
  model.row_lower[1] = model.row_upper[1] = 1e-7;
  EXPECT_TRUE(proves_infeasible(model, std::vector{1e-14, 1.0, 1.0}));
}

TEST(Check, NoiseOnADirectionOfNoGainProvesNothing) {
  Model model;
  model.cost = {0, 0, -1e7};
  model.matrix = dense_matrix({{1, -1, 1}, {-1, 1, 1}});
  model.column_lower = {0, 0, 0};
  model.column_upper = {kInfinity, kInfinity, kInfinity};
  model.row_lower = {-kInfinity, -kInfinity};
  model.row_upper = {1, 1};
  EXPECT_FALSE(is_improving_ray(model, std::vector{1.0, 1.0, 1e-14}));
  model.cost[0] = -1e-7;
  EXPECT_TRUE(is_improving_ray(model, std::vector{1.0, 1.0, 1e-14}));
}

TEST(Check, ClearsTheNoiseFromARay) {
  Model model = textbook_model();
  model.row_lower = {-kInfinity, 5, 1};
  model.row_upper = {18, kInfinity, kInfinity};
  model.column_upper[0] = 4;
  const std::vector noisy = {1e-13, 4.0, 1e-13};
  EXPECT_FALSE(proves_infeasible(model, noisy));
  EXPECT_EQ(proven_dual_ray(model, noisy), (std::vector{0.0, 1.0, 0.0}));
}

}  // namespace
}  // namespace dikin::testing
