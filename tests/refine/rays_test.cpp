#include "solver/refine/rays.hpp"

#include <gtest/gtest.h>

#include "solver/check/rays.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

std::vector<double> refined_dual(const Model& model, const std::vector<double>& ray) {
  Context context;
  return refine_dual_ray(model, ray, context);
}

std::vector<double> refined_primal(const Model& model, const std::vector<double>& ray) {
  Context context;
  return refine_primal_ray(model, ray, context);
}

TEST(Rays, ARoughRayIsRefinedUnlessItsRowsAreOnlyNearlyParallel) {
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{3, 7}, {9, 21}});
  model.column_lower = {-kInfinity, -kInfinity};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {1, -kInfinity};
  model.row_upper = {kInfinity, 2};
  const std::vector rough = {1.0, -0.3333333333};
  EXPECT_FALSE(proves_infeasible(model, rough));
  const std::vector<double> ray = refined_dual(model, rough);
  EXPECT_NEAR(ray.at(0) / ray.at(1), -3, 1e-15);
  model.matrix.value[3] += 0x1p-36;
  EXPECT_TRUE(refined_dual(model, rough).empty());
}

TEST(Rays, ANearlyValidRayOfAFeasibleModelProvesNothing) {
  // x0 >= 1 and x1 >= 1e12 x0 have solutions, though only far away.
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{1, 0}, {-1, 1e-12}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {1, 0};
  model.row_upper = {kInfinity, kInfinity};
  const std::vector ray = {1.0, 1.0};
  EXPECT_TRUE(refined_dual(model, ray).empty());
  model.column_upper[1] = 1e11;
  EXPECT_EQ(refined_dual(model, ray), ray);
}

TEST(Rays, NoiseOnDependentRowsProvesNothing) {
  Model model;
  model.cost = {0, 0};
  model.matrix = dense_matrix({{1, 1}, {1, -1}, {-1, 1}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = model.row_upper = {1e7, 0, 0};
  for (const double noise : {1e-14, 1e-17, 1e-30}) {
    EXPECT_TRUE(refined_dual(model, std::vector{noise, 1.0, 1.0}).empty());
  }
  model.row_lower[1] = model.row_upper[1] = 1e-7;
  EXPECT_EQ(refined_dual(model, std::vector{1e-14, 1.0, 1.0}).at(0), 0);
}

TEST(Rays, NoiseOnADirectionOfNoGainProvesNothing) {
  Model model;
  model.cost = {0, 0, -1e7};
  model.matrix = dense_matrix({{1, -1, 1}, {-1, 1, 1}});
  model.column_lower = {0, 0, 0};
  model.column_upper = {kInfinity, kInfinity, kInfinity};
  model.row_lower = {-kInfinity, -kInfinity};
  model.row_upper = {1, 1};
  for (const double noise : {1e-14, 1e-17, 1e-30}) {
    EXPECT_TRUE(refined_primal(model, std::vector{1.0, 1.0, noise}).empty());
  }
  model.cost[0] = -1e-7;
  EXPECT_EQ(refined_primal(model, std::vector{1.0, 1.0, 1e-14}).at(2), 0);
}

TEST(Rays, ClearsTheNoiseFromARay) {
  Model model = textbook_model();
  model.row_lower = {-kInfinity, 5, 1};
  model.row_upper = {18, kInfinity, kInfinity};
  model.column_upper[0] = 4;
  const std::vector noisy = {1e-13, 4.0, 1e-13};
  EXPECT_FALSE(proves_infeasible(model, noisy));
  EXPECT_EQ(refined_dual(model, noisy), (std::vector{0.0, 1.0, 0.0}));
}

TEST(Rays, RefinementObeysAnInterrupt) {
  Model model = textbook_model();
  model.matrix = dense_matrix({{3, 7}, {9, 21}, {0, 0}});
  model.column_lower = {-kInfinity, -kInfinity};
  model.row_lower = {1, -kInfinity, 0};
  model.row_upper = {kInfinity, 2, 0};
  const std::atomic<bool> interrupt = true;
  Options options;
  options.interrupt = &interrupt;
  Context context(options);
  EXPECT_THROW(refine_dual_ray(model, std::vector{1.0, -0.3333333333, 0.0}, context), Stopped);
}

}  // namespace
}  // namespace dikin::testing
