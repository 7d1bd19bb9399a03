#include "dikin/solve.hpp"

#include <exception>

#include "api/certify/certify.hpp"
#include "api/certify/verdict.hpp"
#include "api/pipeline/reformulation.hpp"
#include "api/quadratic/convex_model.hpp"
#include "api/quadratic/quadratic_route.hpp"
#include "api/route/claim.hpp"
#include "api/solve.hpp"
#include "api/solve_log.hpp"
#include "solver/core/system/floating_point.hpp"
#include "solver/core/validate.hpp"
#include "solver/factor/factorization.hpp"

namespace dikin {
namespace {

Outcome solve_cold(const Job& job, Workspace& workspace) {
  const double before = job.context.work();
  Outcome claim = find_claim(job);
  workspace.last_cold_work = job.context.work() - before;
  return certify(job, std::move(claim));
}

Outcome solve_warm_or_cold(const Job& job, Workspace& workspace) {
  if (job.options.basis.empty()) return solve_cold(job, workspace);
  if (!workspace.warm || workspace.warm->is_outgrown_by(job.model)) {
    workspace.warm = std::make_unique<WarmRoute>(job);
  }
  if (auto claim = workspace.warm->find_claim(job, workspace.last_cold_work)) {
    return certify(job, std::move(*claim), workspace.warm->factors());
  }
  Options afresh = job.options;
  afresh.basis = {};
  return solve_cold({job.model, afresh, job.context, job.account}, workspace);
}

Outcome solve_linear(const Job& job, Workspace& workspace) {
  Outcome outcome = solve_warm_or_cold(job, workspace);
  if (outcome.status != Status::objective_limit || proves_objective_limit(job, outcome.solution)) {
    return outcome;
  }
  job.context.info("The duals do not prove the objective limit, so the solve goes on without it");
  Options onward = job.options;
  onward.objective_limit.reset();
  onward.basis = std::move(outcome.solution.basis);
  return solve_warm_or_cold({job.model, onward, job.context, job.account}, workspace);
}

void run(const Job& job, Workspace& workspace) {
  Outcome outcome{Status::infeasible, {}, {}, {}};
  std::optional<Model> stand_in;
  try {
    stand_in = convex_stand_in(job);
    if (auto crossing = crossed_bounds(job.model)) {
      job.account.message = std::move(*crossing);
    } else if (job.model.is_quadratic()) {
      outcome = solve_quadratic(job, stand_in);
    } else {
      outcome = solve_linear(job, workspace);
    }
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const FactorTooLarge& error) {
    outcome.status = Status::out_of_memory;
    job.account.message = error.what();
  } catch (const std::bad_alloc&) {
    workspace.warm.reset();
    outcome.status = Status::out_of_memory;
  }
  if (outcome.solution.column_value.empty() && outcome.solution.row_dual.empty()) {
    outcome.solution = resting_point(job.model);
  }
  conclude({stand_in ? *stand_in : job.model, job.options, job.context, job.account},
           std::move(outcome));
}

/// Joins the threads and lets go of the callbacks. An exception may have left half a pivot.
void end_solve(Workspace* workspace) {
  workspace->context.emplace();
  if (std::uncaught_exceptions() > 0) workspace->warm.reset();
}

}  // namespace

Result solve(const Model& model, const Options& options) {
  const DefaultFloatingPoint environment;
  validate(model);
  Workspace workspace;
  return solve_valid(model, options, workspace);
}

Result solve_valid(const Model& model, const Options& options, Workspace& workspace) {
  Context& context = workspace.context.emplace(options);
  const std::unique_ptr<Workspace, void (*)(Workspace*)> ending(&workspace, &end_solve);
  validate(options, model);
  require_available(options.linear_solver);

  context.info("Model: {} rows, {} columns and {} nonzeros", model.rows(), model.columns(),
               model.matrix.nonzeros());
  if (context.logs(LogLevel::info)) log_ranges(model, context);

  const std::optional<Model> widened = with_infinite_bounds(model);
  Result result;
  result.method = options.method;
  run({widened ? *widened : model, options, context, result}, workspace);
  if (context.logs(LogLevel::info)) log_result(result, context);
  return result;
}

}  // namespace dikin
