#include "solver/transform/dualization.hpp"

#include <gtest/gtest.h>

#include "solver/check/check.hpp"
#include "tests/presolve/round_trip.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin::testing {
namespace {

TEST(Dualization, RestoresAnInteriorOptimum) {
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Planted planted = optimal_model(seed, {.rows = 30, .columns = 12});
    const Model& model = planted.model;
    const Dualization dualization(model);
    EXPECT_EQ(dualization.model().rows(), model.columns());
    const Result dual = solve_as_given(dualization.model(), false);
    EXPECT_NEAR(-dual.objective.value_or(kInfinity), planted.objective, 1e-4);
    const Solution point = dualization.restore(dual.solution);
    EXPECT_TRUE(proves_optimal(model, point));
    for (Index i = 0; i < model.rows(); ++i) {
      EXPECT_GE(point.row_activity[i], model.row_lower[i]);
      EXPECT_LE(point.row_activity[i], model.row_upper[i]);
    }
  }
}

TEST(Dualization, ExchangesTheRays) {
  const auto rays = [](const Model& model) {
    const Dualization dualization(model);
    return dualization.restore(solve_as_given(dualization.model(), true).certificate);
  };
  for (std::uint64_t seed = 0; seed < 30; ++seed) {
    SCOPED_TRACE(seed);
    const Model infeasible = infeasible_model(seed);
    EXPECT_TRUE(is_dual_ray(infeasible, rays(infeasible).dual_ray));
    const Model unbounded = unbounded_model(seed);
    EXPECT_TRUE(is_primal_ray(unbounded, rays(unbounded).primal_ray));
  }
}

}  // namespace
}  // namespace dikin::testing
