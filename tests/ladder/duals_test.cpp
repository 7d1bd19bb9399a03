// Which duals an optimal vertex is given. The judge is a reader who knows only doubles.
#include <gmock/gmock.h>

#include <random>
#include <string>

#include "dikin/problem.hpp"
#include "dikin/solve.hpp"
#include "tests/ladder/routes.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/warnings.hpp"

namespace dikin::testing {
namespace {

constexpr std::uint64_t kNetworks = 10;

/// Each substance can be bought or dumped, and most can be made from two earlier ones. Every flow
/// is bounded by `far`. A reaction runs both ways, as one column or as two, or only forwards.
Model reaction_network(std::uint64_t seed, double far, double yield = 1) {
  constexpr Index kSubstances = 120;
  constexpr Index kRaw = 20;
  std::mt19937_64 random(seed);
  Problem problem;
  std::vector<std::vector<Term>> balance(kSubstances);
  for (Index i = 0; i < kSubstances; ++i) {
    const double price = static_cast<double>(1 + random() % 100) * (i < kRaw ? 0.13 : 9.7);
    balance[i] = {{problem.add_column(price, 0, far), 1}, {problem.add_column(0, 0, far), -1}};
  }
  for (Index i = kRaw; i < kSubstances; ++i) {
    const auto first = static_cast<Index>(random() % (kRaw / 2));
    const auto second = static_cast<Index>(kRaw / 2 + random() % (i - kRaw / 2));
    const auto amount = static_cast<double>(1 + random() % 7);
    const auto react = [&](double sign, double lower) {
      const Index j = problem.add_column(0, lower, far);
      balance[first].push_back({j, -sign * amount});
      balance[second].push_back({j, -sign});
      balance[i].push_back({j, sign * yield});
    };
    react(1, i % 3 == 0 ? -far : 0);
    if (i % 3 == 1) react(-1, 0);
  }
  for (const std::vector<Term>& terms : balance) problem.add_row(1e-3, 1e-3, terms);
  return problem.model();
}

/// Over 1 + the objective, for a model whose rows are equations and whose bounds are finite.
double gap_in_double(const Model& model, const Solution& solution) {
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  double objective = 0;
  double bound = 0;
  for (Index i = 0; i < model.rows(); ++i) bound += solution.row_dual[i] * model.row_lower[i];
  for (Index j = 0; j < model.columns(); ++j) {
    double reduced = model.cost[j];
    for (Offset p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
      reduced -= model.matrix.value[p] * solution.row_dual[model.matrix.index[p]];
    }
    bound += reduced * (sense * reduced > 0 ? model.column_lower[j] : model.column_upper[j]);
    objective += model.cost[j] * solution.column_value[j];
  }
  return std::abs(objective - bound) / (1 + std::abs(objective));
}

TEST(Duals, AnIdlePenaltyDoesNotSetThePrice) {
  Problem problem;
  const Index plant = problem.add_column(20, 0, 100);
  const Index shortage = problem.add_column(1e12);
  problem.add_row(100, kInfinity, {{plant, 1}, {shortage, 1}});
  using enum BasisStatus;
  problem.set_basis({{upper, basic}, {lower}});
  EXPECT_EQ(problem.solve().solution.row_dual, std::vector{20.0});
}

TEST(Duals, LeaveNoGapOnFarBoundsForAReaderInDouble) {
  for (std::uint64_t seed = 0; seed < 10; ++seed) {
    SCOPED_TRACE(seed);
    Model model = optimal_model(seed, {30, 50, 4, 0}).model;
    for (Index j = 0; j < model.columns(); ++j) {
      model.cost[j] = 0.1 * static_cast<double>(1 + j % 7);
      model.column_lower[j] = std::max(model.column_lower[j], -20.0);
      model.column_upper[j] = std::min(model.column_upper[j], 1e15);
    }
    const Result result = solve(model);
    ASSERT_EQ(to_string(result.status), "optimal");
    for (Index j = 0; j < model.columns(); ++j) {
      long double reduced = model.cost[j];
      for (Offset p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
        reduced -= static_cast<long double>(model.matrix.value[p]) *
                   result.solution.row_dual[model.matrix.index[p]];
      }
      EXPECT_TRUE(reduced >= 0 || model.column_upper[j] < 1e15) << j << ": " << reduced;
    }
  }
}

TEST(Duals, CloseTheGapOnColumnsThatRunFarBothWays) {
  for (std::uint64_t seed = 0; seed < kNetworks; ++seed) {
    Model model = reaction_network(seed, 1e10);
    Model modest = reaction_network(seed, 1e2);
    if (seed % 2 == 1) {
      for (Model* negated : {&model, &modest}) {
        negated->sense = Sense::maximize;
        for (double& cost : negated->cost) cost = -cost;
      }
    }
    const double objective = solve(modest).objective.value_or(NAN);
    for (const Options& options : all_routes()) {
      if (!options.crossover) continue;
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", " << to_string(options.method)
                                        << ", presolve " << options.presolve);
      std::string warnings;
      const Result result = solve_and_hear(model, options, warnings);
      ASSERT_EQ(to_string(result.status), "optimal");
      EXPECT_NEAR(result.objective.value_or(NAN), objective, 1e-9);
      EXPECT_LT(gap_in_double(model, result.solution), 1e-6);
      EXPECT_EQ(warnings, "");
    }
  }
}

TEST(Duals, AGapThatRoundingLeavesEarnsAWarning) {
  const Model model = reaction_network(0, 1e15, 0.93);
  std::string warnings;
  const Result result = solve_and_hear(model, {}, warnings);
  ASSERT_EQ(to_string(result.status), "optimal");
  EXPECT_GT(gap_in_double(model, result.solution), 1e-6);
  EXPECT_THAT(warnings, ::testing::HasSubstr("duality gap"));
}

}  // namespace
}  // namespace dikin::testing
