#include "solver/simplex/simplex.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <random>

#include "solver/check/check.hpp"
#include "solver/linalg/basic/dense.hpp"
#include "solver/simplex/driver.hpp"
#include "solver/simplex/sifting.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin {
namespace {

using Solver = Outcome (*)(const Model&, const Basis&, const SimplexOptions&, Context&);

/// Rows `lower <= Ax <= upper` over nonnegative columns.
Model small_lp(std::vector<double> cost, const std::vector<std::vector<double>>& rows,
               std::vector<double> lower, std::vector<double> upper) {
  Model model;
  model.column_lower.assign(cost.size(), 0);
  model.column_upper.assign(cost.size(), kInfinity);
  model.cost = std::move(cost);
  model.matrix = testing::dense_matrix(rows);
  model.row_lower = std::move(lower);
  model.row_upper = std::move(upper);
  return model;
}

/// Rows that must be covered exactly once, by columns of three random entries.
Model partitioning_lp(Index rows, Index columns, std::uint32_t seed) {
  std::mt19937 random(seed);
  std::vector<Triplet> entries;
  Model model;
  for (Index j = 0; j < columns; ++j) {
    for (int k = 0; k < 3; ++k) entries.push_back({static_cast<Index>(random() % rows), j, 1});
    model.cost.push_back(static_cast<double>(1 + random() % 50));
  }
  model.matrix = SparseMatrix::from_triplets(rows, columns, entries);
  model.column_lower.assign(columns, 0);
  model.column_upper.assign(columns, kInfinity);
  model.row_lower = model.row_upper = std::vector<double>(rows, 1);
  return model;
}

void expect_optimum(const Model& model, const Outcome& outcome, double objective) {
  ASSERT_EQ(outcome.status, Status::optimal);
  EXPECT_FALSE(outcome.solution.basis.empty());
  EXPECT_TRUE(proves_optimal(model, outcome.solution));
  EXPECT_NEAR(objective_value(model, outcome.solution.column_value), objective,
              1e-7 * (1 + std::abs(objective)));
}

TEST(SimplexPolish, AColdSolveTakesAGainThatLiesWithinTheTolerance) {
  const Model model = small_lp({1, -1e-9}, {{1, 0}, {-1, 1}}, {1, -kInfinity}, {kInfinity, 4});
  for (const Solver solver : {dual_simplex, primal_simplex}) {
    Context context;
    const Outcome outcome = solver(model, {}, {}, context);
    ASSERT_EQ(outcome.status, Status::optimal);
    EXPECT_THAT(outcome.solution.column_value, ::testing::ElementsAre(1, 5));
  }
}

class Simplex : public ::testing::TestWithParam<Solver> {
 protected:
  static Outcome run(const Model& model, const Basis& start = {},
                     const SimplexOptions& options = {}) {
    Context context;
    return GetParam()(model, start, options, context);
  }
};

std::string solver_name(const ::testing::TestParamInfo<Solver>& test) {
  return std::array{"dual", "primal", "either"}[test.index];
}

INSTANTIATE_TEST_SUITE_P(, Simplex, ::testing::Values(dual_simplex, primal_simplex, reoptimize),
                         solver_name);

TEST_P(Simplex, FindsPlantedOptimaAtAnyDegeneracy) {
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    const auto planted = testing::optimal_model(
        seed, {.rows = 3 + seed, .columns = 100 - seed, .degeneracy = seed % 3 / 2.0});
    expect_optimum(planted.model, run(planted.model), planted.objective);
  }
}

TEST_P(Simplex, ProvesInfeasibility) {
  for (int seed = 0; seed < 60; ++seed) {
    const Model model = testing::infeasible_model(seed, {.rows = 10 + seed, .columns = 40});
    const Outcome outcome = run(model);
    ASSERT_EQ(outcome.status, Status::infeasible) << seed;
    EXPECT_TRUE(proves_infeasible(model, outcome.certificate.dual_ray)) << seed;
  }
}

TEST_P(Simplex, ProvesUnboundedness) {
  for (int seed = 0; seed < 60; ++seed) {
    const Model model = testing::unbounded_model(seed, {.rows = 10 + seed, .columns = 40});
    const Outcome outcome = run(model);
    ASSERT_EQ(outcome.status, Status::unbounded) << seed;
    EXPECT_TRUE(judge_point(model, outcome.solution, {}).holds()) << seed;
    // A method's ray has noise where the exact one has zeros.
    std::vector<double> ray = outcome.certificate.primal_ray;
    const double noise = 1e-13 * largest_magnitude(ray);
    std::ranges::replace_if(
        ray, [&](double entry) { return std::abs(entry) < noise; }, 0);
    EXPECT_TRUE(testing::is_primal_ray(model, ray)) << seed;
  }
}

TEST_P(Simplex, CallsAModelWithARayButNoPointInfeasible) {
  const Model model = small_lp({-1, -1}, {{1, -1}, {-1, 1}}, {1, 1}, {kInfinity, kInfinity});
  EXPECT_EQ(run(model).status, Status::infeasible);
}

TEST_P(Simplex, DoesNotCycleOnBealesExample) {
  const Model model =
      small_lp({-0.75, 150, -0.02, 6}, {{0.25, -60, -0.04, 9}, {0.5, -90, -0.02, 3}, {0, 0, 1, 0}},
               {-kInfinity, -kInfinity, -kInfinity}, {0, 0, 1});
  expect_optimum(model, run(model, {}, {.iteration_limit = 10}), -0.05);
}

TEST_P(Simplex, PivotsOnATinyCoefficientRatherThanGiveAFalseVerdict) {
  const Model bounded = small_lp({-1, 0}, {{1e-10, 1}}, {-kInfinity}, {1});
  expect_optimum(bounded, run(bounded), -1e10);
  const Model feasible = small_lp({1, 0}, {{1e-10, -1}}, {1}, {kInfinity});
  expect_optimum(feasible, run(feasible), 1e10);
}

TEST_P(Simplex, TakesAHugeBoundAsFinite) {
  Model model = small_lp({-2, 1}, {{1, -1}}, {-kInfinity}, {0});
  model.column_upper[0] = 1e15;
  expect_optimum(model, run(model), -1e15);
  model.cost = {-1, 2};
  model.row_upper = {0.125};
  model.column_lower[0] = -1e15;
  expect_optimum(model, run(model), -0.125);
}

TEST_P(Simplex, SolvesModelsWithoutRowsOrColumns) {
  Model no_rows = small_lp({1, -1}, {{0, 0}}, {}, {});
  no_rows.matrix = SparseMatrix::from_triplets(0, 2, {});
  EXPECT_EQ(run(no_rows).status, Status::unbounded);
  no_rows.column_upper[1] = 3;
  expect_optimum(no_rows, run(no_rows), -3);

  Model no_columns = small_lp({}, {{}}, {-1}, {1});
  expect_optimum(no_columns, run(no_columns), 0);
  no_columns.row_lower = {1};
  EXPECT_EQ(run(no_columns).status, Status::infeasible);
}

TEST_P(Simplex, TakesNoPivotFromAnOptimalBasisAndFewAfterAChange) {
  Model model = partitioning_lp(60, 400, 1);
  const Outcome cold = run(model);
  EXPECT_EQ(run(model, cold.solution.basis).iterations.simplex, 0);

  model.row_lower[0] = model.row_upper[0] = 1.5;
  model.cost[7] = 0;
  const Outcome warm = run(model, cold.solution.basis);
  expect_optimum(model, warm, objective_value(model, run(model).solution.column_value));
  EXPECT_LT(warm.iterations.simplex, cold.iterations.simplex / 3);
}

TEST_P(Simplex, RepairsAnyStart) {
  std::mt19937 random(1);
  for (int seed = 0; seed < 60; ++seed) {
    SCOPED_TRACE(seed);
    const auto planted = testing::optimal_model(seed, {.degeneracy = 0.3});
    const auto any = [&] {
      return static_cast<int>(random() % 59) < seed ? BasisStatus::basic
                                                    : static_cast<BasisStatus>(1 + random() % 3);
    };
    Basis start;
    std::generate_n(std::back_inserter(start.columns), planted.model.columns(), any);
    std::generate_n(std::back_inserter(start.rows), planted.model.rows(), any);
    expect_optimum(planted.model, run(planted.model, start), planted.objective);
  }
}

TEST_P(Simplex, StopsAtTheIterationLimitWithABasisToResumeFrom) {
  const auto planted = testing::optimal_model(1, {.rows = 50, .columns = 80});
  const Outcome stopped = run(planted.model, {}, {.iteration_limit = 5});
  EXPECT_EQ(stopped.status, Status::iteration_limit);
  EXPECT_EQ(stopped.iterations.simplex, 5);
  expect_optimum(planted.model, run(planted.model, stopped.solution.basis), planted.objective);
}

TEST_P(Simplex, ReportsEachIterationOfASmallModelAndStopsWhenCancelled) {
  const Model model = testing::optimal_model(1, {.rows = 50, .columns = 80}).model;
  std::vector<std::int64_t> heard;
  Options options;
  options.threads = 1;
  options.progress = [&](const Progress& progress) {
    EXPECT_EQ(progress.column_values().size(), model.columns());
    heard.push_back(progress.iteration);
    return progress.iteration < 3;
  };
  Context context(options);
  EXPECT_EQ(GetParam()(model, {}, {}, context).status, Status::interrupted);
  EXPECT_THAT(heard, ::testing::ElementsAre(0, 1, 2, 3));
}

TEST(Sifting, AgreesWithTheWholeModelAndReportsInItsTerms) {
  for (const std::uint32_t seed : {1, 2, 3}) {
    const Model model = partitioning_lp(30, 4000, seed);
    ASSERT_TRUE(simplex::suits_sifting(model));
    Options options;
    options.threads = 1;
    options.progress = [&](const Progress& progress) {
      EXPECT_NEAR(objective_value(model, progress.column_values()), progress.primal_objective,
                  1e-9);
      return true;
    };
    Context context(options);
    const Outcome whole =
        simplex::solve_in_rounds(model, {}, simplex::Algorithm::dual, {}, context);
    expect_optimum(model, dual_simplex(model, {}, {}, context),
                   objective_value(model, whole.solution.column_value));
    EXPECT_EQ(dual_simplex(model, {}, {.iteration_limit = 9}, context).iterations.simplex, 9);
  }
}

TEST(Sifting, ProvesTheWholeModelInfeasible) {
  Model model = partitioning_lp(30, 4000, 1);
  model.column_upper.assign(4000, 1);
  model.row_lower[0] = model.row_upper[0] = 100;
  Context context;
  const Outcome outcome = simplex::sift(model, {}, context);
  ASSERT_EQ(outcome.status, Status::infeasible);
  EXPECT_TRUE(proves_infeasible(model, outcome.certificate.dual_ray));
}

}  // namespace
}  // namespace dikin
