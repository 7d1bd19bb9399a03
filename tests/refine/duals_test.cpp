// Which duals an optimal vertex is given.
#include <gmock/gmock.h>

#include <random>

#include "dikin/problem.hpp"
#include "dikin/solve.hpp"
#include "dikin/verify.hpp"
#include "tests/refine/routes.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

constexpr std::uint64_t kNetworks = 10;

/// Each substance can be bought or dumped, and most can be made from two earlier ones. Every flow
/// is bounded by `far`. A reaction runs both ways, as one column or as two, or only forwards.
Model reaction_network(std::uint64_t seed, double far) {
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
      balance[i].push_back({j, sign});
    };
    react(1, i % 3 == 0 ? -far : 0);
    if (i % 3 == 1) react(-1, 0);
  }
  for (const std::vector<Term>& terms : balance) problem.add_row(1e-3, 1e-3, terms);
  return problem.model();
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

TEST(Duals, ProveAnOptimumAmongColumnsThatRunFarBothWays) {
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
      const Result result = solve(model, options);
      ASSERT_EQ(to_string(result.status), "optimal");
      EXPECT_NEAR(result.objective.value_or(NAN), objective, 1e-9);
      EXPECT_TRUE(verify(model, {result.status, result.objective, result.solution, {}}).holds);
    }
  }
}

}  // namespace
}  // namespace dikin::testing
