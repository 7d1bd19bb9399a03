#include "api/quadratic/quadratic_route.hpp"

#include "api/certify/verdict.hpp"
#include "api/pipeline/progress_relay.hpp"
#include "api/quadratic/finish.hpp"
#include "api/quadratic/linear_tests.hpp"
#include "api/quadratic/warm_start.hpp"
#include "api/route/claim.hpp"
#include "api/route/interior_route.hpp"
#include "solver/analysis/acceptance/check.hpp"

namespace dikin {
namespace {

/// A barrier iteration costs as much as an active-set step and improves the whole guess, so while
/// the barrier makes progress, each attempt is short and is followed by another iteration.
constexpr StepBudget kShortAttempt = {6, true};
/// The last attempt is longer, and longer still if there is no other answer.
constexpr StepBudget kLastAttempt = {60};
constexpr StepBudget kRescue = {500};

class QuadraticRoute {
 public:
  QuadraticRoute(const Job& job, const Reformulation& form, LinearTests& tests)
      : job_(job),
        form_(form),
        tests_(tests),
        relay_(job.context, form),
        program_(form.model().matrix, form.model().hessian, form.model()),
        problem_(form.model(), job.options, job.context) {}

  Outcome solve() {
    InteriorOutcome best = run(job_.may_switch() ? Method::mehrotra : job_.options.method);
    if (!answer_ && job_.may_switch() && best.outcome.status == Status::numerical_trouble) {
      job_.context.info("Mehrotra's method has stalled or diverged");
      InteriorOutcome second = run(Method::hsd);
      best.outcome.status = second.outcome.status;
      if (second.error < best.error) best = std::move(second);
    }
    if (answer_) return std::move(*answer_);
    return form_.restore(std::move(best.outcome));
  }

 private:
  InteriorOutcome run(Method method) {
    BarrierOptions settings;
    settings.accept = [this](const Outcome& claim) { return hear(claim); };
    settings.finish = [this](const Solution& point, const ActiveSet& guess) {
      return job_.options.crossover && finish(point, guess, kShortAttempt);
    };
    InteriorOutcome result = run_method(job_, problem_, method, std::move(settings));
    if (result.outcome.status != Status::numerical_trouble) return result;
    const auto finish_best = [&](StepBudget budget) {
      return finish(result.outcome.solution, result.guess, budget);
    };
    try {
      const bool is_near = is_near_optimum(result.error);
      if (is_near && finish_best(answer_ ? kLastAttempt : kRescue)) return result;
      if (answer_ || settle(tests_.infeasibility()) || settle(tests_.unboundedness()))
        return result;
      if (!is_near) finish_best(kRescue);
    } catch (const Stopped& stopped) {
      result.outcome.status = stopped.status;
    }
    return result;
  }

  /// Whether the barrier may stop at this claim.
  bool hear(const Outcome& claim) {
    if (claim.status == Status::unbounded) return settle(tests_.unboundedness());
    if (claim.status == Status::infeasible) {
      return settle(form_.restore(claim)) || settle(tests_.infeasibility());
    }
    return !answer_ && settle(form_.restore(claim)) && !job_.options.crossover;
  }

  bool settle(std::optional<Outcome> claim) {
    if (!claim || !confirm(job_, *claim)) return false;
    answer_ = std::move(claim);
    return true;
  }

  bool finish(const Solution& interior, const ActiveSet& guess, StepBudget budget) {
    std::optional<Outcome> optimum = finish_on_active_set(
        job_, program_, problem_.whole_system(), active_point(program_, interior, guess), budget,
        [this](Solution solution) { return form_.restore(std::move(solution)); });
    if (!optimum) {
      job_.context.enter("barrier");
      return false;
    }
    answer_ = std::move(optimum);
    return true;
  }

  const Job& job_;
  const Reformulation& form_;
  LinearTests& tests_;
  ProgressRelay relay_;
  QuadraticProgram program_;
  BarrierProblem problem_;
  std::optional<Outcome> answer_;  // It has passed the check on the user's model.
};

Outcome solve_convex(const Job& job, bool presolves, LinearTests& tests) {
  bool is_checked = false;
  Outcome outcome = reformulate_and(job, presolves, [&](const Reformulation& form) {
    is_checked = true;
    Seconds& seconds = job.account.seconds;
    const double finishing = seconds.crossover;
    const Stopwatch watch;
    Outcome verdict = QuadraticRoute(job, form, tests).solve();
    seconds.barrier += watch.seconds() - (seconds.crossover - finishing);
    return verdict;
  });
  if (!is_checked && !confirm(job, outcome)) outcome.status = Status::numerical_trouble;
  return outcome;
}

/// Postsolve's rounding, times a distant bound, can fail a point that the reduced model had
/// exactly.
Outcome solve_exact_data(const Job& job, LinearTests& tests) {
  Outcome outcome = solve_convex(job, job.options.presolve, tests);
  const bool is_unfinished =
      outcome.status == Status::optimal && job.options.crossover && job.account.active_set.empty();
  if (!job.options.presolve || (outcome.status != Status::numerical_trouble && !is_unfinished)) {
    return outcome;
  }
  job.context.info("No {}; solving again without presolve",
                   is_unfinished ? "active set" : "verdict");
  if (!is_unfinished) return solve_convex(job, false, tests);
  const Method method = job.account.method;
  try {
    Outcome again = solve_convex(job, false, tests);
    if (!job.account.active_set.empty()) return again;
  } catch (const Stopped&) {
    job.context.info("Stopped, so the interior point stands");
  }
  job.account.method = method;
  return outcome;
}

Outcome solve_convex(const Job& job) {
  LinearTests tests(job);
  Outcome outcome = solve_exact_data(job, tests);
  if (outcome.status != Status::infeasible && outcome.status != Status::numerical_trouble) {
    return outcome;
  }
  const std::optional<Model> moved = tests.nearest_feasible_model(outcome.certificate.dual_ray);
  if (!moved) return outcome;
  job.context.info("The constraints hold only to the tolerance, so the bounds are moved that far");
  Outcome nearby = solve_exact_data({*moved, job.options, job.context, job.account}, tests);
  if (confirm(job, nearby)) return nearby;
  job.account.active_set = {};
  return outcome;
}

/// A Q that is not quite semidefinite also meets the optimality conditions at its saddle points.
bool is_no_worse(const Model& model, const Solution& own, const Model& stand_in,
                 const Solution& shifted) {
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  return sense * objective_value(model, own.column_value) <=
         sense * objective_value(stand_in, shifted.column_value);
}

}  // namespace

Outcome solve_quadratic(const Job& job, std::optional<Model>& stand_in) {
  if (!stand_in) return solve_convex(job);
  Outcome outcome = solve_convex({*stand_in, job.options, job.context, job.account});
  if (job.account.active_set.empty()) return outcome;
  try {
    const PreparedQuadratic prepared(job);
    const ActiveSet active = job.account.active_set;
    std::optional<Outcome> own = prepared.resume(job, outcome.solution, active);
    if (own && is_no_worse(job.model, own->solution, *stand_in, outcome.solution)) {
      job.context.info("The answer meets the optimality conditions without the shift");
      stand_in.reset();
      return std::move(*own);
    }
    job.account.active_set = active;
  } catch (const Stopped&) {
    job.context.info("Stopped while taking the shift back");
  }
  return outcome;
}

}  // namespace dikin
