#include <gmock/gmock.h>

#include <cmath>

#include "api/route/race.hpp"
#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

TEST(Threads, TheRaceIsDecidedByWorkAlone) {
  const Model model = optimal_model(1, {.rows = 60, .columns = 90}).model;
  const Options options;
  const auto simplex_wins = [&](double budget, double rival_work) {
    Context context(options);
    SimplexRace race(model, options, context);
    race.set_budget(budget);
    context.charge(rival_work);
    return race.finish().has_value();
  };
  EXPECT_TRUE(simplex_wins(1e12, 1e12));
  EXPECT_FALSE(simplex_wins(1e12, 1));
  EXPECT_FALSE(simplex_wins(1, 1e12));
}

TEST(Threads, WorkCountedInAdvanceLetsTheSimplexWinAtOnce) {
  const Model model = optimal_model(1, {.rows = 60, .columns = 90}).model;
  const Options options;
  Context context(options);
  SimplexRace race(model, options, context);
  race.set_budget(1e12);
  race.count_in_advance(1e11);
  EXPECT_TRUE(race.finish().has_value());
  EXPECT_EQ(context.stop_reason(), Status::interrupted);
  EXPECT_EQ(context.work(), 0);
}

TEST(Threads, AnAutomaticRunRepeatsBitForBit) {
  for (std::uint64_t seed = 0; seed < 3; ++seed) {
    const Planted planted = optimal_model(seed, {.rows = 800, .columns = 1500, .degeneracy = 0.3});
    Options options;
    options.threads = 2;
    options.presolve = false;
    std::string log;
    options.log = [&](LogLevel /*level*/, std::string_view line) { log += line; };
    const Result first = solve(planted.model, options);
    const Result second = solve(planted.model, options);
    EXPECT_THAT(log, ::testing::HasSubstr("races the barrier"));
    EXPECT_NEAR(first.objective.value_or(NAN), planted.objective, 1e-6);
    EXPECT_EQ(first.method, second.method);
    EXPECT_EQ(first.iterations.simplex, second.iterations.simplex);
    EXPECT_EQ(first.solution.column_value, second.solution.column_value);
  }
}

}  // namespace
}  // namespace dikin::testing
