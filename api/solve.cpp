#include "dikin/solve.hpp"

#include "api/certify/repair.hpp"
#include "api/certify/verdict.hpp"
#include "api/route/route.hpp"
#include "api/solve_log.hpp"
#include "dikin/error.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/distant_bounds.hpp"
#include "solver/core/validate.hpp"
#include "solver/factor/factorization.hpp"
#include "solver/kkt/convexity.hpp"

namespace dikin {
namespace {

void require_convex(const Job& job) {
  if (!job.model.is_quadratic()) return;
  const bool minimizes = job.model.sense == Sense::minimize;
  SparseMatrix curvature = job.model.hessian;
  if (!minimizes) scale(curvature.value, -1);
  if (is_positive_semidefinite(curvature, job.context)) return;
  throw InputError(
      fmt::format("the problem is non-convex: {} a quadratic objective needs a {} semidefinite Q",
                  minimizes ? "minimising" : "maximising", minimizes ? "positive" : "negative"));
}

/// Presolves and scales, solves, and returns to the user's model.
Outcome find_answer(const Job& job) {
  // A basis belongs to the whole model, so a warm start goes without presolve.
  const bool presolves = job.options.presolve && job.options.basis.empty();
  job.context.enter("presolve");
  const Stopwatch watch;
  const Reformulation form(
      job.model, presolves ? Reformulation::Depth::presolved : Reformulation::Depth::scaled,
      job.context);
  job.account.seconds.presolve += watch.seconds();
  if (auto verdict = form.early_verdict()) {
    job.context.info("Presolve: the model is infeasible");
    return std::move(*verdict);
  }
  const Model& model = form.model();
  job.account.presolved = {model.rows(), model.columns(), model.matrix.nonzeros()};
  if (presolves) {
    job.context.info("Presolve: {} rows, {} columns and {} nonzeros remain", model.rows(),
                     model.columns(), model.matrix.nonzeros());
  }
  job.context.throw_if_stopped();
  return form.restore(solve_reformulation(job, form));
}

/// Distant bounds seldom bind, so a first attempt goes without. If its optimum breaks one, the
/// check fails and the repair pivots on from there.
Outcome find_answer_within_reach(const Job& job) {
  // An interior point's duals are too rough to prove anything about such a bound.
  if (!job.wants_vertex() || !job.options.basis.empty()) return find_answer(job);
  if (const std::optional<Model> open = without_distant_bounds(job.model)) {
    job.context.info("Bounds of {:g} or more are set aside at first", kDistantBound);
    Outcome outcome = find_answer({*open, job.options, job.context, job.account});
    if (outcome.status != Status::unbounded && outcome.status != Status::numerical_trouble) {
      return outcome;
    }
    job.context.info("The model needs its distant bounds, and is solved again with them");
    job.account.message.clear();
  }
  return find_answer(job);
}

void run(const Job& job) {
  Outcome outcome{Status::infeasible, resting_point(job.model), {}, {}};
  bool confirmed = false;
  try {
    require_convex(job);
    if (auto crossing = crossed_bounds(job.model)) {
      job.account.message = std::move(*crossing);
      confirmed = true;
    } else {
      outcome = find_answer_within_reach(job);
      job.context.enter("check");
      confirmed = confirm(job, outcome);
    }
    if (is_proven(outcome.status) && !confirmed && job.wants_vertex()) {
      confirmed = repair_on_users_model(job, outcome);
    }
    if (confirmed) tidy_duals(job, outcome);
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const FactorTooLarge& error) {
    outcome.status = Status::out_of_memory;
    job.account.message = error.what();
  } catch (const std::bad_alloc&) {
    outcome.status = Status::out_of_memory;
  }
  conclude(job, std::move(outcome), confirmed);
}

}  // namespace

Result solve(const Model& model, const Options& options) {
  Context context(options);
  validate(model);
  validate(options, model);
  require_available(options.linear_solver);

  context.info("Model: {} rows, {} columns and {} nonzeros", model.rows(), model.columns(),
               model.matrix.nonzeros());
  if (options.log) log_ranges(model, context);
  if (!model.integer_columns.empty()) {
    context.warn("{} integer columns are solved as continuous: the answer is the relaxation's",
                 model.integer_columns.size());
  }

  const std::optional<Model> widened = with_infinite_bounds(model);
  Result result;
  result.method = options.method;
  run({widened ? *widened : model, options, context, result});
  if (options.log) log_result(result, context);
  return result;
}

}  // namespace dikin
