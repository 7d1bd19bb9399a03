// Models whose numbers are so large or so small that absolute tolerances mean nothing.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "dikin/solve.hpp"
#include "solver/check/check.hpp"
#include "solver/linalg/basic/dense.hpp"
#include "solver/linalg/basic/sparse.hpp"
#include "solver/simplex/simplex.hpp"
#include "solver/transform/scaling/units.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

constexpr std::uint64_t kModels = 12;
constexpr Shape kDegenerate{60, 90, 4, 0.6};

Model in_units(Model model, double value, double cost) {
  for (auto* bounds :
       {&model.column_lower, &model.column_upper, &model.row_lower, &model.row_upper}) {
    scale(*bounds, value);
  }
  scale(model.cost, cost);
  model.offset *= value * cost;
  return model;
}

TEST(Magnitudes, TheAnswerDoesNotDependOnTheUnits) {
  for (std::uint64_t seed = 0; seed < kModels; ++seed) {
    const Planted planted = optimal_model(seed, kDegenerate);
    for (const Method method : {Method::barrier, Method::dual_simplex, Method::primal_simplex}) {
      Options options;
      options.method = method;
      options.presolve = false;
      for (const auto& [value, cost] : {std::pair(0x1p36, 1.0), {1.0, 0x1p40}, {0x1p-30, 1.0}}) {
        SCOPED_TRACE(::testing::Message() << "seed " << seed << ", " << value << ", " << cost);
        const Result result = solve(in_units(disguised(planted.model, seed), value, cost), options);
        ASSERT_EQ(result.status, Status::optimal);
        EXPECT_NEAR(result.objective.value_or(kInfinity) / (value * cost), planted.objective, 1e-6);
        // The tolerance is in the model's units, so in tiny ones it would cover any conflict.
        Options strict = options;
        strict.feasibility_tolerance *= std::min(value, 1.0);
        EXPECT_EQ(solve(in_units(infeasible_model(seed), value, cost), strict).status,
                  Status::infeasible);
      }
    }
  }
}

TEST(Magnitudes, HugeBoundsBesideModerateRowsLeaveTheUnitsAlone) {
  Model model = textbook_model();
  model.column_upper.assign(2, 1e12);
  EXPECT_EQ(Units(model).objective_factor(), 1);
  EXPECT_LT(Units(in_units(model, 0x1p20, 1)).objective_factor(), 1);
}

TEST(Magnitudes, TheSimplexEndsWhereRoundingExceedsItsTolerances) {
  for (std::uint64_t seed = 0; seed < kModels; ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted = optimal_model(seed, kDegenerate);
    const Model model = in_units(planted.model, 0x1p36, 0x1p40);
    for (const auto method : {dual_simplex, primal_simplex}) {
      Context context;
      const Outcome outcome = method(model, {}, {.iteration_limit = 100000}, context);
      ASSERT_EQ(outcome.status, Status::optimal);
      EXPECT_NEAR(objective_value(model, outcome.solution.column_value) / 0x1p76, planted.objective,
                  1e-6);
    }
  }
}

TEST(Magnitudes, AHugeBoundServesForInfinity) {
  for (std::uint64_t seed = 0; seed < kModels; ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted = optimal_model(seed, kDegenerate);
    Model model = disguised(planted.model, seed);
    for (Index j = 0; j < model.columns(); ++j) {
      if (std::isinf(model.column_lower[j])) continue;
      model.column_upper[j] = std::min(model.column_upper[j], 1e15);
    }
    const Result result = solve(model);
    ASSERT_EQ(result.status, Status::optimal);
    EXPECT_NEAR(result.objective.value_or(kInfinity), planted.objective, 1e-6);
    EXPECT_LT(largest_magnitude(result.solution.column_value), 1e6);
  }
}

TEST(Magnitudes, AHugeBoundStillBinds) {
  Model model = textbook_model();
  model.row_upper = {kInfinity, 4, kInfinity};
  model.column_upper[1] = 1e10;
  EXPECT_EQ(solve(model).objective, -12 - 5e10);

  model.row_upper = {kInfinity, 4, 6};
  model.matrix = dense_matrix({{3, 2}, {1, 0}, {0, 1e-10}});
  EXPECT_EQ(solve(model).objective, -12 - 5e10);
}

}  // namespace
}  // namespace dikin::testing
