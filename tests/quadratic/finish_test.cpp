#include <gmock/gmock.h>

#include <random>

#include "dikin/solve.hpp"
#include "solver/linalg/basic/dense.hpp"
#include "tests/quadratic/optimality.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

Model without_rows(const Rows& hessian, std::vector<double> cost, double bound) {
  Model model;
  model.hessian = dense_matrix(hessian);
  model.matrix = SparseMatrix::from_triplets(0, model.hessian.columns, {});
  model.column_lower.assign(cost.size(), -bound);
  model.column_upper.assign(cost.size(), bound);
  model.cost = std::move(cost);
  return model;
}

TEST(Finish, MeetsPlantedOptimaExactly) {
  for (std::uint64_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    Planted planted = optimal_model(seed, {.degeneracy = static_cast<double>(seed % 3) / 4,
                                           .hessian_rank = 1 + static_cast<Index>(seed % 25)});
    if (seed % 4 == 0) {
      planted.model.sense = Sense::maximize;
      scale(planted.model.cost, -1);
      scale(planted.model.hessian.value, -1);
      planted.model.offset *= -1;
      planted.objective *= -1;
    }
    Options options;
    options.presolve = seed % 5 != 0;
    const Result result = solve(planted.model, options);
    ASSERT_NO_FATAL_FAILURE(expect_exact_optimum(planted.model, result));
    EXPECT_NEAR(*result.objective, planted.objective, 1e-11 * (1 + std::abs(planted.objective)));
    EXPECT_TRUE(result.solution.basis.empty());
  }
}

TEST(Finish, IsLeftOutWithoutCrossover) {
  const Planted planted = optimal_model(1, {.hessian_rank = 10});
  Options options;
  options.crossover = false;
  const Result result = solve(planted.model, options);
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_TRUE(result.active_set.empty());
  EXPECT_NEAR(*result.objective, planted.objective, 1e-6 * (1 + std::abs(planted.objective)));
}

TEST(LooseBounds, CostTheBarrierNoDigits) {
  for (const double bound : {1e3, 1e6, 1e9, 1e12, 1e18}) {
    for (const Method method : {Method::automatic, Method::mehrotra, Method::hsd}) {
      for (const bool crossover : {true, false}) {
        SCOPED_TRACE(::testing::Message() << bound << ", method " << static_cast<int>(method));
        Options options;
        options.method = method;
        options.crossover = crossover;
        const Result result = solve(without_rows({{2, 1}, {1, 2}}, {-0.7, -0.5}, bound), options);
        ASSERT_EQ(result.status, Status::optimal);
        EXPECT_NEAR(result.solution.column_value[0], 0.3, crossover ? 1e-14 : 1e-6);
        EXPECT_NEAR(result.solution.column_value[1], 0.1, crossover ? 1e-14 : 1e-6);
      }
    }
  }
}

TEST(LooseBounds, HoldWhenNothingElseDoes) {
  for (const double bound : {1e3, 1e9, 1e15}) {
    const Model model = without_rows({{1, 0}, {0, 0}}, {-1, 2}, bound);
    const Result result = solve(model);
    ASSERT_NO_FATAL_FAILURE(expect_exact_optimum(model, result));
    EXPECT_THAT(result.solution.column_value,
                ::testing::ElementsAre(::testing::DoubleNear(1, 1e-14), -bound));
  }
}

TEST(StiffQ, IsNotSingular) {
  for (const double k : {1e6, 1e8, 1e10, 1e12}) {
    const Result result = solve(without_rows({{k + 1, -k}, {-k, k + 1}}, {-3, -1}, kInfinity));
    ASSERT_EQ(result.status, Status::optimal) << k;
    EXPECT_NEAR(result.solution.column_value[0], 2 + 1 / (2 * k + 1), 1e-14 + 1e-19 * k) << k;
  }
}

TEST(StiffQ, AnSvmWithOneHugeFeatureHasTheMarginOfItsPrimal) {
  constexpr Index kPoints = 120;
  std::mt19937 random(3);
  Rows features(kPoints);  // Each times its label.
  std::vector<double> labels;
  for (auto& point : features) {
    for (const unsigned size : {40, 2000000, 6})
      point.push_back(static_cast<double>(random() % size));
    labels.push_back(point[0] + point[1] / 5e4 + static_cast<double>(random() % 20) > 50 ? 1 : -1);
    scale(point, labels.back());
  }
  Rows gram(kPoints);
  for (Index i = 0; i < kPoints; ++i) {
    for (const auto& other : features) gram[i].push_back(dot(features[i], other));
  }
  Model dual = without_rows(gram, std::vector<double>(kPoints, -1), 10);
  dual.column_lower.assign(kPoints, 0);
  dual.matrix = dense_matrix({labels});
  dual.row_lower = dual.row_upper = {0};

  // Three weights, an intercept, and a hinge loss for each point.
  Model primal;
  Rows margins = features;
  for (Index i = 0; i < kPoints; ++i) {
    margins[i].push_back(labels[i]);
    margins[i].resize(4 + kPoints);
    margins[i][4 + i] = 1;
  }
  primal.matrix = dense_matrix(margins);
  primal.hessian = SparseMatrix::from_triplets(
      4 + kPoints, 4 + kPoints, std::vector<Triplet>{{0, 0, 1}, {1, 1, 1}, {2, 2, 1}});
  primal.cost.assign(4, 0);
  primal.cost.resize(4 + kPoints, 10);
  primal.column_lower.assign(4, -kInfinity);
  primal.column_lower.resize(4 + kPoints, 0);
  primal.column_upper.assign(4 + kPoints, kInfinity);
  primal.row_lower.assign(kPoints, 1);
  primal.row_upper.assign(kPoints, kInfinity);

  const Result from_dual = solve(dual);
  const Result from_primal = solve(primal);
  ASSERT_EQ(from_dual.status, Status::optimal);
  ASSERT_EQ(from_primal.status, Status::optimal);
  EXPECT_NEAR(-*from_dual.objective, *from_primal.objective, 1e-9 * *from_primal.objective);
}

TEST(RoundedData, AreFeasibleWithinTheTolerance) {
  Model model = without_rows({{1, 0}, {0, 1}}, {0, -1}, 5);
  model.matrix = dense_matrix({{1, 0}, {3, 0}});
  model.row_lower = model.row_upper = {0.33333333, 1};
  Options options;
  options.presolve = false;
  const Result result = solve(model, options);
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(*result.objective, 1.0 / 18 - 0.5, 1e-7);
  model.row_lower = model.row_upper = {0.3333, 1};
  EXPECT_EQ(solve(model, options).status, Status::infeasible);
}

TEST(Rays, AreFoundBesideALargeCost) {
  Model model = without_rows({{1, -1, 0}, {-1, 1, 0}, {0, 0, 0}}, {-1, 0, 1e9}, kInfinity);
  model.column_lower = {0, 0, 4};
  const Result result = solve(model);
  ASSERT_EQ(result.status, Status::unbounded);
  const std::vector<double>& ray = result.certificate.primal_ray;
  EXPECT_GT(ray[0], 0);
  EXPECT_THAT(ray, ::testing::ElementsAre(ray[0], ray[0], 0));
}

}  // namespace
}  // namespace dikin::testing
