#include "solver/analysis/acceptance/check.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "solver/analysis/acceptance/rays.hpp"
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

TEST(Check, AHugeNumberExcusesNothingInAnotherRowOrColumn) {
  Model model;
  model.cost = {1, 1e9};
  model.matrix = dense_matrix({{1, 0}, {0, 1}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {1, 1e9};
  model.row_upper = {kInfinity, kInfinity};
  EXPECT_TRUE(proves_optimal(model, {{1, 1e9}, {}, {}, {1, 1e9}, {}}));
  EXPECT_FALSE(proves_optimal(model, {{0.99, 1e9}, {}, {}, {1, 1e9}, {}}));
  EXPECT_FALSE(proves_optimal(model, {{1, 1e9}, {}, {}, {1.01, 1e9}, {}}));
  EXPECT_FALSE(proves_optimal(model, {{1, 1e9 - 1}, {}, {}, {1, 1e9}, {}}));
}

TEST(Check, ARoughRayIsRefinedUnlessItsRowsAreOnlyNearlyParallel) {
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{3, 7}, {9, 21}});
  model.column_lower = {-kInfinity, -kInfinity};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {1, -kInfinity};
  model.row_upper = {kInfinity, 2};
  const std::vector rough = {1.0, -0.3333333333};
  EXPECT_FALSE(proves_infeasible(model, rough));
  const std::vector<double> ray = proven_dual_ray(model, rough);
  EXPECT_NEAR(ray.at(0) / ray.at(1), -3, 1e-15);
  model.matrix.value[3] += 0x1p-36;
  EXPECT_TRUE(proven_dual_ray(model, rough).empty());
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
  for (const double noise : {1e-14, 1e-17, 1e-30}) {
    EXPECT_TRUE(proven_dual_ray(model, std::vector{noise, 1.0, 1.0}).empty());
  }
  model.row_lower[1] = model.row_upper[1] = 1e-7;
  EXPECT_EQ(proven_dual_ray(model, std::vector{1e-14, 1.0, 1.0}).at(0), 0);
}

TEST(Check, NoiseOnADirectionOfNoGainProvesNothing) {
  Model model;
  model.cost = {0, 0, -1e7};
  model.matrix = dense_matrix({{1, -1, 1}, {-1, 1, 1}});
  model.column_lower = {0, 0, 0};
  model.column_upper = {kInfinity, kInfinity, kInfinity};
  model.row_lower = {-kInfinity, -kInfinity};
  model.row_upper = {1, 1};
  for (const double noise : {1e-14, 1e-17, 1e-30}) {
    EXPECT_TRUE(proven_primal_ray(model, std::vector{1.0, 1.0, noise}).empty());
  }
  model.cost[0] = -1e-7;
  EXPECT_EQ(proven_primal_ray(model, std::vector{1.0, 1.0, 1e-14}).at(2), 0);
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
