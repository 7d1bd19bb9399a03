// The simplex takes tall, dense models through their duals. The answers are known by construction.
#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <string>

#include "dikin/names.hpp"
#include "dikin/problem.hpp"
#include "dikin/solve.hpp"

namespace dikin::testing {
namespace {

constexpr Index kObservations = 1200;
constexpr Index kFeatures = 6;
constexpr double kOutlier = 3;

/// A fit of least absolute deviations, to data that are exact but for every tenth observation.
/// The coefficients have every kind of bound, and the true ones are 1, 2, 3, ...
Problem exact_fit_with_outliers() {
  std::mt19937_64 random(1);
  Problem problem;
  for (Index j = 0; j < kFeatures; ++j) {
    problem.add_column(0, j % 2 == 0 ? -kInfinity : -20, j % 3 == 0 ? kInfinity : j + 1.0 + j % 2);
  }
  for (Index i = 0; i < kObservations; ++i) {
    std::vector<Term> terms;
    double target = i % 10 == 0 ? kOutlier : 0;
    for (Index j = 0; j < kFeatures; ++j) {
      terms.push_back({j, static_cast<double>(random() % 19) - 9});
      target += (j + 1) * terms.back().value;
    }
    terms.push_back({problem.add_column(1), 1});
    terms.push_back({problem.add_column(1), -1});
    problem.add_row(target, target, terms);
  }
  return problem;
}

Options by_simplex(std::string& log) {
  Options options;
  options.method = Method::dual_simplex;
  options.log = [&log](LogLevel /*level*/, std::string_view line) { log += line; };
  return options;
}

TEST(TallModel, IsSolvedInTheFewPivotsOfItsDual) {
  std::string log;
  Options options = by_simplex(log);
  double last_objective = NAN;
  options.progress = [&](const Progress& now) {
    last_objective = now.primal_objective;
    return std::ssize(now.column_values()) == kFeatures + 2 * kObservations;
  };
  const Result result = solve(exact_fit_with_outliers().model(), options);
  ASSERT_EQ(to_string(result.status), "optimal");
  EXPECT_NE(log.find("working on the dual"), std::string::npos);
  EXPECT_NEAR(result.objective.value_or(NAN), kOutlier * kObservations / 10, 1e-9);
  EXPECT_NEAR(last_objective, kOutlier * kObservations / 10, 1e-6);
  EXPECT_LT(result.iterations.simplex, kObservations / 2);
  for (Index j = 0; j < kFeatures; ++j) EXPECT_NEAR(result.solution.column_value[j], j + 1, 1e-9);
}

TEST(TallModel, KeepsItsOwnVerdictsAndLimits) {
  std::string log;
  Options options = by_simplex(log);
  options.presolve = false;

  Problem infeasible = exact_fit_with_outliers();
  infeasible.add_row(1, kInfinity, {{0, 1}, {3, -1}});
  infeasible.add_row(-kInfinity, 0, {{0, 1}, {3, -1}});
  EXPECT_EQ(to_string(solve(infeasible.model(), options).status), "infeasible");

  Problem unbounded = exact_fit_with_outliers();
  unbounded.set_cost(0, 1e6);
  EXPECT_EQ(to_string(solve(unbounded.model(), options).status), "unbounded");

  options.iteration_limit = 2;
  const Result stopped = solve(exact_fit_with_outliers().model(), options);
  EXPECT_EQ(to_string(stopped.status), "iteration_limit");
  EXPECT_EQ(stopped.iterations.simplex, 2);
}

}  // namespace
}  // namespace dikin::testing
