// Every route, with a fault at many points. Leaks show under AddressSanitizer.

#include <gtest/gtest.h>

#include <functional>
#include <limits>

#include "dikin/dikin.hpp"
#include "tests/faults/injection.hpp"
#include "tests/io/files.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

constexpr std::int64_t kNever = std::numeric_limits<std::int64_t>::max();
constexpr std::int64_t kFaultPoints = 60;
constexpr Shape kRacedShape{.rows = 800, .columns = 1400};  ///< Without presolve.

struct Route {
  std::string name;
  Model model;
  Status status;
  double objective = 0;
  std::function<Result(const Model&, Options)> run;
};

std::vector<Route> routes() {
  std::vector<Route> all;
  const Planted lp = optimal_model(1, {.rows = 40, .columns = 60, .degeneracy = 0.3});
  const auto with = [](Method method, bool crossover = true) {
    return [=](const Model& model, Options options) {
      options.method = method;
      options.crossover = crossover;
      return solve(model, options);
    };
  };
  for (const Method method :
       {Method::barrier, Method::hsd, Method::dual_simplex, Method::primal_simplex, Method::pdhg}) {
    const std::string name(to_string(method));
    all.push_back({name, lp.model, Status::optimal, lp.objective, with(method)});
    all.push_back(
        {name + ", infeasible", infeasible_model(2), Status::infeasible, 0, with(method)});
    all.push_back({name + ", unbounded", unbounded_model(3), Status::unbounded, 0, with(method)});
  }
  all.push_back(
      {"interior", lp.model, Status::optimal, lp.objective, with(Method::barrier, false)});
  const Planted large = optimal_model(4, kRacedShape);
  all.push_back({"race", large.model, Status::optimal, large.objective,
                 [](const Model& model, Options options) {
                   options.presolve = false;
                   return solve(model, options);
                 }});
  const Planted qp = optimal_model(5, {.hessian_rank = 8});
  all.push_back({"quadratic", qp.model, Status::optimal, qp.objective, with(Method::automatic)});
  all.push_back({"exact", lp.model, Status::optimal, lp.objective,
                 [](const Model& model, const Options& options) {
                   return solve_exact(model, {}, options).result;
                 }});
  const Model fit = read_model("tests/refine/data/solve-l1-fit-raw-years.mps");
  all.push_back({"refinement", fit, Status::optimal,
                 solve_exact(fit).result.objective.value_or(NAN), with(Method::automatic)});
  return all;
}

Options two_threads() {
  Options options;
  options.threads = 2;
  return options;
}

void expect_answer_or(Status stop, const Route& route, const Result& result) {
  if (result.status == stop) return;
  ASSERT_EQ(to_string(result.status), to_string(route.status));
  if (route.status != Status::optimal) return;
  EXPECT_NEAR(result.objective.value_or(NAN), route.objective,
              1e-6 * (1 + std::abs(route.objective)));
}

/// Repeats `work` with the fault at points spread over its calls, and judges each result.
template <class Work, class Judge>
void inject_everywhere(Fault& fault, const Work& work, const Judge& judge) {
  fault.arm(kNever, false);
  work();
  const std::int64_t calls = fault.disarm();
  for (std::int64_t at = 0; at < calls; at += 1 + calls / kFaultPoints) {
    for (const bool lasting : {false, true}) {
      std::optional<decltype(work())> result;
      fault.arm(at, lasting);
      try {
        result = work();
      } catch (const std::bad_alloc&) {
        // There was no room even for a result.
      }
      fault.disarm();
      SCOPED_TRACE(::testing::Message() << "call " << at << (lasting ? " and all after" : ""));
      judge(result);
    }
  }
}

TEST(FailedAllocation, EndsInAStatusOrTheRightAnswer) {
  for (const Route& route : routes()) {
    SCOPED_TRACE(route.name);
    int statuses = 0;
    inject_everywhere(
        allocation_fault, [&] { return route.run(route.model, two_threads()); },
        [&](const std::optional<Result>& result) {
          if (!result) return;
          statuses += result->status == Status::out_of_memory ? 1 : 0;
          expect_answer_or(Status::out_of_memory, route, *result);
        });
    EXPECT_GT(statuses, kFaultPoints / 4);
  }
}

TEST(FailedAllocation, LeavesAProblemFitForTheNextSolve) {
  const Planted lp = optimal_model(6);
  Problem problem(lp.model);
  const auto turn_costs = [&](double factor) {
    for (Index j = 0; j < problem.columns(); j += 3) problem.set_cost(j, factor * lp.model.cost[j]);
  };
  problem.solve();
  inject_everywhere(
      allocation_fault,
      [&] {
        turn_costs(0.5);
        return problem.solve();
      },
      [&](const std::optional<Result>& /*result*/) {
        turn_costs(1);
        EXPECT_NEAR(problem.solve().objective.value_or(NAN), lp.objective, 1e-7);
      });
}

TEST(FailedAllocation, LeavesNoFileButAWholeOne) {
  const Model model = optimal_model(7).model;
  for (const char* name : {"model.mps", "model.lp.gz"}) {
    const Scratch scratch;
    const std::string path = scratch.path(name);
    inject_everywhere(
        allocation_fault,
        [&] {
          write_model(model, path);
          return read_model(path);
        },
        [&](const std::optional<Model>& copy) {
          EXPECT_EQ(nameless(copy.value_or(model)), nameless(model));
          EXPECT_EQ(scratch.count_files(), 1);
          EXPECT_EQ(nameless(read_model(path)), nameless(model));
        });
  }
}

TEST(FailedThreadStart, LeavesTheWorkToTheThreadsThatExist) {
  const Planted lp = optimal_model(8, {.rows = 900, .columns = 1400, .entries_per_column = 4});
  for (const Method method : {Method::automatic, Method::barrier}) {
    Options options;
    options.method = method;
    options.threads = 3;
    options.presolve = false;
    int failures = 0;
    inject_everywhere(
        thread_fault, [&] { return solve(lp.model, options); },
        [&](const std::optional<Result>& result) {
          ++failures;
          ASSERT_TRUE(result);
          EXPECT_NEAR(result->objective.value_or(NAN), lp.objective, 1e-6);
        });
    EXPECT_GT(failures, 0);
  }
}

TEST(Interrupt, AfterAnyLineOfTheLogEndsInAStatus) {
  for (const Route& route : routes()) {
    SCOPED_TRACE(route.name);
    int stops = 0;
    std::atomic<bool> interrupt = true;
    for (int last_line = 0; interrupt; last_line += 1 + last_line / 8) {
      interrupt = false;
      Options options = two_threads();
      options.interrupt = &interrupt;
      options.log = [&, line = 0](LogLevel, std::string_view) mutable {
        if (line++ == last_line) interrupt = true;
      };
      const Result result = route.run(route.model, options);
      stops += result.status == Status::interrupted ? 1 : 0;
      expect_answer_or(Status::interrupted, route, result);
    }
    EXPECT_GT(stops, 0);
  }
}

}  // namespace
}  // namespace dikin::testing
