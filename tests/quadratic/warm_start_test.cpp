#include <random>

#include "dikin/error.hpp"
#include "dikin/problem.hpp"
#include "solver/linalg/basic/dense.hpp"
#include "tests/quadratic/optimality.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

/// Least variance with one market factor. Row 1 asks for a return.
Problem portfolio(Index assets) {
  std::mt19937 random(1);
  const auto uniform = [&] { return static_cast<double>(random()) / 0x1p32; };
  Problem problem;
  problem.add_row(1, 1);
  problem.add_row(0, kInfinity);
  std::vector<double> beta(assets);
  for (double& entry : beta) {
    entry = 0.05 + 0.2 * uniform();
    problem.add_column(0, 0, 0.2, {{0, 1}, {1, 0.1 * uniform()}});
  }
  std::vector<std::vector<double>> covariance(assets, beta);
  for (Index j = 0; j < assets; ++j) {
    for (Index i = 0; i < assets; ++i) covariance[j][i] = beta[i] * beta[j];
    covariance[j][j] += 0.01 + 0.05 * uniform();
  }
  problem.set_hessian(dense_matrix(covariance));
  return problem;
}

void expect_warm_optimum(Problem& problem) {
  const Result result = problem.solve();
  expect_exact_optimum(problem.model(), result);
  EXPECT_EQ(result.iterations.barrier, 0);
}

TEST(WarmStart, TracesAFrontierWithoutTheBarrier) {
  Problem problem = portfolio(120);
  EXPECT_GT(problem.solve().iterations.barrier, 0);
  for (int point = 0; point < 40; ++point) {
    problem.set_row_bounds(1, 0.05 + 0.001 * point, kInfinity);
    expect_warm_optimum(problem);
  }
}

TEST(WarmStart, FollowsEveryKindOfEdit) {
  Problem problem = portfolio(30);
  problem.solve();
  problem.set_cost(3, -0.05);
  expect_warm_optimum(problem);
  problem.set_column_bounds(3, 0.05, 0.05);
  expect_warm_optimum(problem);
  problem.set_column_bounds(3, -kInfinity, 1e30);
  EXPECT_EQ(problem.solve().iterations.barrier, 0);
  problem.add_row(-kInfinity, 0.1, {{3, 1}, {4, 1}});
  expect_warm_optimum(problem);
  problem.set_coefficient(2, 3, 2);
  expect_warm_optimum(problem);
  problem.add_column(0.001, 0, 0.1, {{0, 1}});
  expect_warm_optimum(problem);
  problem.remove_columns({0, 7});
  problem.remove_rows({1});
  expect_warm_optimum(problem);
  SparseMatrix hessian = problem.model().hessian;
  scale(hessian.value, 1.5);
  problem.set_hessian(hessian);
  expect_warm_optimum(problem);
  problem.set_sense(Sense::maximize);
  EXPECT_THROW(problem.solve(), InputError);
}

TEST(WarmStart, LeavesOtherVerdictsToTheBarrierAndResumesAfterThem) {
  Problem problem = portfolio(30);
  problem.solve();
  problem.set_row_bounds(1, 0.5, kInfinity);
  EXPECT_EQ(problem.solve().status, Status::infeasible);
  problem.set_row_bounds(1, 0.06, kInfinity);
  Problem copy = problem;
  expect_warm_optimum(problem);
  expect_warm_optimum(copy);
  problem.set_basis({});
  EXPECT_GT(problem.solve().iterations.barrier, 0);
}

TEST(WarmStart, SolvesDegenerateModelsAfterAChangeOfCosts) {
  int warm = 0;
  for (std::uint64_t seed = 0; seed < 40; ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted = optimal_model(seed, {.degeneracy = 0.3, .hessian_rank = 12});
    Problem problem(planted.model);
    problem.solve();
    // A change within the range of Q keeps the objective bounded.
    std::vector<double> cost = planted.model.cost;
    for (Index j = 0; j < 4; ++j) add_column(planted.model.hessian, j, 0.1, cost);
    for (Index j = 0; j < problem.columns(); ++j) problem.set_cost(j, cost[j]);
    const Result result = problem.solve();
    expect_exact_optimum(problem.model(), result);
    warm += result.iterations.barrier == 0 ? 1 : 0;
  }
  EXPECT_GE(warm, 30);
}

}  // namespace
}  // namespace dikin::testing
