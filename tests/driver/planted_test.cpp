// Seeded models with a known answer, through every method, with and without presolve.
#include <gtest/gtest.h>

#include <cmath>

#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin::testing {
namespace {

constexpr std::uint64_t kSeeds = 25;

struct Setting {
  Method method;
  bool crossover;
  Start start = Start::automatic;
  LinearSolver solver = LinearSolver::automatic;
};

class Methods : public ::testing::TestWithParam<Setting> {
 protected:
  /// Calls check(seed, shape, options) for LPs and, where the method takes them, for QPs.
  template <class Check>
  void for_each_case(const Check& check) {
    Options options;
    options.method = GetParam().method;
    options.crossover = GetParam().crossover;
    options.start = GetParam().start;
    options.linear_solver = GetParam().solver;
    for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
      for (const Index rank : {0, 5, 60}) {
        if (rank > 0 && (options.crossover || options.method == Method::pdhg)) continue;
        SCOPED_TRACE(::testing::Message() << "seed " << seed << ", rank " << rank);
        options.presolve = seed % 2 == 0;
        const auto rows = static_cast<Index>(5 + seed * 7 % 40);
        check(seed,
              Shape{.rows = rows, .degeneracy = seed % 3 == 0 ? 0.4 : 0, .hessian_rank = rank},
              options);
      }
    }
  }
};

TEST_P(Methods, FindThePlantedOptimum) {
  for_each_case([](std::uint64_t seed, const Shape& shape, const Options& options) {
    const Planted planted = optimal_model(seed, shape);
    const Result result = solve(disguised(planted.model, seed), options);
    ASSERT_EQ(to_string(result.status), "optimal");
    EXPECT_NEAR(result.objective.value_or(NAN), planted.objective,
                1e-6 * (1 + std::abs(planted.objective)));
    if (options.crossover) {
      EXPECT_FALSE(result.solution.basis.empty());
    }
  });
}

TEST_P(Methods, ProveInfeasibility) {
  if (GetParam().method == Method::mehrotra) GTEST_SKIP() << "It promises no certificate.";
  for_each_case([](std::uint64_t seed, const Shape& shape, const Options& options) {
    const Model model = disguised(infeasible_model(seed, shape), seed);
    const Result result = solve(model, options);
    EXPECT_TRUE(shows_infeasible(model, result));
    EXPECT_FALSE(result.objective);
  });
}

TEST_P(Methods, ProveUnboundedness) {
  if (GetParam().method == Method::mehrotra) GTEST_SKIP() << "It promises no certificate.";
  for_each_case([](std::uint64_t seed, const Shape& shape, const Options& options) {
    const Model model = disguised(unbounded_model(seed, shape), seed);
    EXPECT_TRUE(shows_unbounded(model, solve(model, options)));
  });
}

INSTANTIATE_TEST_SUITE_P(
    All, Methods,
    ::testing::Values(Setting{Method::automatic, true}, Setting{Method::barrier, true},
                      Setting{Method::barrier, false}, Setting{Method::mehrotra, false},
                      Setting{Method::hsd, false}, Setting{Method::hsd, true, Start::unit},
                      Setting{Method::barrier, false, Start::automatic, LinearSolver::cholmod},
                      Setting{Method::dual_simplex, true}, Setting{Method::primal_simplex, true},
                      Setting{Method::pdhg, true}, Setting{Method::pdhg, false}),
    [](const auto& setting) { return std::to_string(setting.index); });

}  // namespace
}  // namespace dikin::testing
