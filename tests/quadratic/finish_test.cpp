#include <gmock/gmock.h>

#include "dikin/solve.hpp"
#include "solver/core/dense.hpp"
#include "tests/quadratic/optimality.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

Model without_rows(const std::vector<std::vector<double>>& hessian, std::vector<double> cost,
                   double bound) {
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
