#include "dikin/solve.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "dikin/error.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

using ::testing::DoubleNear;
using ::testing::HasSubstr;
using ::testing::Pointwise;

Options with_method(Method method) {
  Options options;
  options.method = method;
  options.presolve = false;
  return options;
}

TEST(Solve, DualsAreRatesOfChangeWhenMaximising) {
  Model model = textbook_model();
  model.sense = Sense::maximize;
  model.cost = {3, 5};
  model.offset = 4;
  const Result result = solve(model);
  EXPECT_EQ(result.objective, 40);
  EXPECT_THAT(result.solution.column_value, Pointwise(DoubleNear(1e-12), {2, 6}));
  EXPECT_THAT(result.solution.row_dual, Pointwise(DoubleNear(1e-12), {1, 0, 3}));
}

TEST(Solve, TinyCostsStillPickTheOptimum) {
  Model model = textbook_model();
  model.cost = {-3e-13, -5e-13};
  for (const Method method : {Method::barrier, Method::dual_simplex, Method::primal_simplex}) {
    const Result result = solve(model, with_method(method));
    EXPECT_THAT(result.solution.column_value, Pointwise(DoubleNear(1e-9), {2, 6}));
    EXPECT_THAT(result.solution.row_dual, Pointwise(DoubleNear(1e-22), {-1e-13, 0.0, -3e-13}));
  }
}

TEST(Solve, NamesCrossedBounds) {
  Model model = textbook_model();
  model.column_names = {"x", "y"};
  model.column_upper[1] = -1;
  const Result result = solve(model);
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_THAT(result.message, HasSubstr("column y"));
}

TEST(Solve, TakesHugeBoundsAsInfinite) {
  Model model = textbook_model();
  model.row_upper = {1e20, 4, 1e30};
  EXPECT_EQ(solve(model).status, Status::unbounded);
}

TEST(Solve, RefusesWhatItCannotSolve) {
  Model model = textbook_model();
  model.hessian = dense_matrix({{1, 0}, {0, 1}});
  EXPECT_THROW(solve(model, with_method(Method::dual_simplex)), InputError);
  model.sense = Sense::maximize;
  EXPECT_THAT([&] { solve(model); }, ::testing::ThrowsMessage<InputError>(HasSubstr("non-convex")));
}

TEST(Solve, EveryStopKeepsAPoint) {
  const Model model = optimal_model(1).model;
  const std::atomic<bool> raised = true;
  for (const Method method : {Method::mehrotra, Method::hsd, Method::dual_simplex}) {
    const auto expect_stop = [&](Status status, const auto& set) {
      Options options = with_method(method);
      set(options);
      const Result result = solve(model, options);
      EXPECT_EQ(result.status, status);
      EXPECT_EQ(result.solution.column_value.size(), model.cost.size());
      EXPECT_TRUE(std::isfinite(result.objective.value_or(NAN)));
    };
    expect_stop(Status::iteration_limit, [](Options& o) { o.iteration_limit = 2; });
    expect_stop(Status::time_limit, [](Options& o) { o.time_limit = 0; });
    expect_stop(Status::interrupted, [&](Options& o) { o.interrupt = &raised; });
    expect_stop(Status::interrupted,
                [](Options& o) { o.progress = [](const Progress&) { return false; }; });
  }
}

TEST(Solve, AStopInCrossoverKeepsTheInteriorSolution) {
  const Planted planted = optimal_model(4, {.rows = 60, .columns = 90, .degeneracy = 0.5});
  Options options = with_method(Method::barrier);
  options.progress = [](const Progress& progress) { return progress.phase == Phase::barrier; };
  const Result result = solve(planted.model, options);
  EXPECT_EQ(result.status, Status::interrupted);
  EXPECT_TRUE(result.solution.basis.empty());
  EXPECT_NEAR(result.objective.value_or(NAN), planted.objective, 1e-4);
}

TEST(Solve, ProgressShowsTheUsersPoint) {
  Options options;
  options.method = Method::mehrotra;
  options.presolve = false;
  options.crossover = false;
  std::vector<double> last;
  options.progress = [&](const Progress& progress) {
    last = progress.column_values();
    return true;
  };
  solve(textbook_model(), options);
  EXPECT_THAT(last, Pointwise(DoubleNear(1e-6), {2, 6}));
}

TEST(Solve, AnOptimalBasisNeedsNoPivot) {
  const Model model = optimal_model(5, {.rows = 80, .columns = 120, .degeneracy = 0.3}).model;
  Options options;
  options.basis = solve(model).solution.basis;
  const Result result = solve(model, options);
  EXPECT_EQ(result.status, Status::optimal);
  EXPECT_EQ(result.iterations.simplex + result.iterations.barrier, 0);
}

TEST(Solve, ATallModelIsSolvedThroughItsDual) {
  Planted planted = optimal_model(6, {.rows = 1500, .columns = 25, .entries_per_column = 300});
  Options options = with_method(Method::barrier);
  options.crossover = false;
  std::string log;
  options.log = [&](LogLevel /*level*/, std::string_view line) { log += line; };
  const Result result = solve(planted.model, options);
  EXPECT_THAT(log, HasSubstr("working on the dual"));
  EXPECT_NEAR(result.objective.value_or(NAN), planted.objective,
              1e-6 * std::abs(planted.objective));
}

TEST(Threads, OneAndTwoGiveTheSameBits) {
  const Model model = optimal_model(7, {.rows = 700, .columns = 6000}).model;
  Options options = with_method(Method::barrier);
  options.crossover = false;
  options.threads = 1;
  const Result alone = solve(model, options);
  options.threads = 2;
  const Result shared = solve(model, options);
  EXPECT_EQ(alone.status, Status::optimal);
  EXPECT_EQ(alone.solution.column_value, shared.solution.column_value);
  EXPECT_EQ(alone.solution.row_dual, shared.solution.row_dual);
}

}  // namespace
}  // namespace dikin::testing
