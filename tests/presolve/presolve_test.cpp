#include "solver/transform/presolve/presolve.hpp"

#include <gtest/gtest.h>

#include <map>
#include <random>

#include "solver/check/check.hpp"
#include "tests/presolve/round_trip.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin::testing {
namespace {

using presolving::Interval;

/// A small sparse model of any status, full of ties, zero costs and repeated rows and columns.
Model redundant_model(std::uint64_t seed) {
  std::mt19937_64 engine(seed);
  const auto below = [&](size_t limit) { return engine() % limit; };
  const auto small = [&](size_t limit) { return static_cast<double>(below(limit)); };
  const auto factor = [&] { return (below(2) == 0 ? 1 : -1) * (below(3) == 0 ? 1 + small(3) : 1); };
  const auto around = [&](double value) {
    const auto gap = [&] { return below(3) == 0 ? kInfinity : small(3); };
    return Interval{value - gap(), value + gap()};
  };
  const size_t width = 2 + below(12);
  std::vector<std::vector<double>> rows(1 + below(9), std::vector<double>(width));
  std::vector<double> cost(width);
  std::vector<double> x(width);
  std::vector<Interval> column_bounds;
  for (size_t j = 0; j < width; ++j) {
    const size_t twin = below(4) == 0 ? below(j + 1) : j;
    const double ratio = factor();
    for (auto& row : rows) row[j] = twin < j ? ratio * row[twin] : (below(3) == 0 ? factor() : 0);
    cost[j] = twin < j && below(2) == 0 ? ratio * cost[twin] : factor() * small(2);
    x[j] = small(5) - 1;
    column_bounds.push_back(around(x[j]));
  }
  std::vector<Interval> row_bounds;
  for (size_t i = 0; i < rows.size(); ++i) {
    const size_t twin = below(5) == 0 ? below(i + 1) : i;
    const double ratio = factor();
    double activity = below(15) == 0 ? 3 : 0;
    for (size_t j = 0; j < width; ++j) {
      rows[i][j] = ratio * rows[twin][j];
      activity += rows[i][j] * x[j];
    }
    row_bounds.push_back(below(4) == 0 ? Interval{activity, activity} : around(activity));
  }
  return make_model(cost, rows, row_bounds, column_bounds);
}

Status presolved_status(const Model& model) {
  Context context;
  return expect_round_trip(model, presolve(model, context));
}

TEST(Presolve, AgreesWithNoPresolveOnRedundantModels) {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 1500 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Model model = redundant_model(seed);
    const Status status = presolved_status(model);
    EXPECT_EQ(status, solve_as_given(model, true).status);
    ++seen[status];
  }
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) {
    EXPECT_GT(seen[status], 100);
  }
}

TEST(Presolve, KeepsPlantedAnswers) {
  for (std::uint64_t seed = 0; seed < 200 && !HasFailure(); ++seed) {
    SCOPED_TRACE(seed);
    const Shape shape{
        .entries_per_column = 2, .degeneracy = 0.3, .hessian_rank = seed % 2 == 0 ? 0 : 3};
    EXPECT_EQ(presolved_status(disguised(optimal_model(seed, shape).model, seed)), Status::optimal);
    EXPECT_EQ(presolved_status(disguised(infeasible_model(seed, shape), seed)), Status::infeasible);
    EXPECT_EQ(presolved_status(disguised(unbounded_model(seed, shape), seed)), Status::unbounded);
  }
}

TEST(Presolve, ProvesInfeasibilityThroughEarlierReductions) {
  // x = 2w and x >= 4 leave no room in w + v <= 1.
  const Model model = make_model({1, 1, 1}, {{1, -2, 0}, {1, 0, 0}, {0, 1, 1}},
                                 {{0, 0}, {4, kInfinity}, {-kInfinity, 1}}, {{}, {}, {0, 1}});
  Context context;
  EXPECT_TRUE(is_dual_ray(model, presolve(model, context).dual_ray()));
}

TEST(Presolve, LeavesASlightViolationToTheSolver) {
  const Model model = make_model({1, 1}, {{1, 1}}, {{2 + 1e-7, kInfinity}}, {{0, 1}, {0, 1}});
  Context context;
  const Presolved presolved = presolve(model, context);
  EXPECT_TRUE(presolved.dual_ray().empty());
  EXPECT_EQ(presolved.model().rows(), 1);
}

TEST(Presolve, RespectsTinyCoefficientsAndHugeBounds) {
  const auto optimum = [](const Model& model) {
    Context context;
    const Presolved presolved = presolve(model, context);
    const Solution point = presolved.restore(solve_as_given(presolved.model(), true).solution);
    EXPECT_TRUE(proves_optimal(model, point));
    return objective_value(model, point.column_value);
  };
  EXPECT_NEAR(optimum(make_model({-1}, {{1e-10}}, {{-kInfinity, 2e-10}}, {{0, 5}})), -2, 1e-12);
  EXPECT_NEAR(optimum(make_model({-1, 0}, {{1e-12, 1}}, {{-kInfinity, 1e-11}}, {{0, 50}, {0, 1}})),
              -10, 1e-12);
  EXPECT_EQ(optimum(make_model({-1, 1}, {{1, 1}}, {{0.25, kInfinity}}, {{0, 1e15}, {0, 1}})),
            -1e15);
  EXPECT_EQ(optimum(make_model({1, 1}, {{1, 1}}, {{0.3, 0.7}}, {{-1e15, 1e15}, {0, 1}})), 0.3);
}

TEST(Presolve, StopsWhenAsked) {
  const Model model = optimal_model(1).model;
  const std::atomic<bool> interrupt = true;
  Options options;
  options.threads = 1;
  options.interrupt = &interrupt;
  Context context(options);
  const Presolved presolved = presolve(model, context);
  EXPECT_EQ(presolved.model().matrix, model.matrix);
  EXPECT_EQ(expect_round_trip(model, presolved), Status::optimal);
}

/// x[t] = x[t - 1] - u[t] with free states, which presolve can eliminate one by one.
Model control_chain(Index steps) {
  std::vector<Triplet> entries;
  Model model;
  for (Index t = 0; t < steps; ++t) {
    entries.insert(entries.end(), {{t, 2 * t, 1}, {t, 2 * t + 1, 1}});
    if (t > 0) entries.push_back({t, 2 * t - 2, -1});
    model.cost.insert(model.cost.end(), {0.0, 1.0 + t});
    model.column_lower.insert(model.column_lower.end(), {t + 1 < steps ? -kInfinity : 0, -1.0});
    model.column_upper.insert(model.column_upper.end(), {t + 1 < steps ? kInfinity : 0, 1.0});
  }
  model.matrix = SparseMatrix::from_triplets(steps, 2 * steps, entries);
  model.row_lower = model.row_upper = std::vector<double>(steps);
  return model;
}

TEST(Presolve, WorkOnAChainIsNearlyLinear) {
  const auto work = [](Index steps) {
    const Model model = control_chain(steps);
    Context context;
    EXPECT_LT(presolve(model, context).model().rows(), steps / 20);
    return context.work();
  };
  EXPECT_LT(work(16000), 6 * work(4000));
}

TEST(Presolve, GivesTheSameModelOnAnyNumberOfThreads) {
  const Model model = optimal_model(1, {.rows = 30'000, .columns = 50'000}).model;
  const auto reduced_on = [&](int threads) {
    Options options;
    options.threads = threads;
    Context context(options);
    return presolve(model, context).release_model();
  };
  const Model alone = reduced_on(1);
  const Model shared = reduced_on(2);
  EXPECT_LT(alone.rows(), model.rows());
  EXPECT_TRUE(alone.matrix.index == shared.matrix.index &&
              alone.matrix.value == shared.matrix.value);
  EXPECT_TRUE(alone.row_lower == shared.row_lower && alone.cost == shared.cost);
}

}  // namespace
}  // namespace dikin::testing
