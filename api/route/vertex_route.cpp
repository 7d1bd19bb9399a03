#include "api/route/vertex_route.hpp"

#include "api/route/cold_simplex.hpp"
#include "api/route/face_barrier.hpp"
#include "api/route/interior_route.hpp"
#include "crossover/crossover.hpp"
#include "crossover/vertex.hpp"

namespace dikin {
namespace {

constexpr double kLeastCleanUpWork = 1e8;

/// A start is near the optimum. What the simplex cannot finish from there is rounding error, which
/// a cold start would meet again and the precision ladder can settle.
Outcome pivot(const Job& job, const Model& model, const Basis& start, SimplexOptions options) {
  job.context.enter("simplex");
  const ScopedTimer timer(job.account.seconds.simplex);
  const Method named = job.options.method;
  options.may_restart = false;
  const auto warm = named == Method::dual_simplex ? dual_simplex : reoptimize;
  Outcome outcome = named == Method::primal_simplex
                        ? primal_simplex(model, start, options, job.context)
                    : start.empty() ? cold_dual_simplex(model, options, job.context)
                                    : warm(model, start, options, job.context);
  job.account.iterations.simplex += outcome.iterations.simplex;
  return outcome;
}

/// What a clean-up leaves, the ladder would have to mend with factors of its own, so it aims high.
/// Only the usual tolerance can make a model infeasible, though.
Outcome clean_up(const Job& job, const Model& model, const Basis& start, double budget,
                 std::int64_t earlier_pivots) {
  const auto within_limits = [&, work_limit = job.context.work() + budget] {
    SimplexOptions options{.iteration_limit = job.options.iteration_limit,
                           .work_limit = work_limit};
    if (options.iteration_limit) {
      *options.iteration_limit -= job.account.iterations.simplex - earlier_pivots;
    }
    return options;
  };
  SimplexOptions strict = within_limits();
  strict.primal_tolerance = strict.dual_tolerance = kCleanViolation;
  Outcome outcome = pivot(job, model, start, strict);
  if (outcome.status != Status::infeasible) return outcome;
  return pivot(job, model, outcome.solution.basis, within_limits());
}

Outcome cross(const Job& job, const Model& model, const Solution& interior, double barrier_work) {
  job.context.enter("crossover");
  const ScopedTimer timer(job.account.seconds.crossover);
  Outcome vertex = cross_over(model, interior, job.context, face_barrier(job, barrier_work));
  job.account.iterations.crossover += vertex.iterations.crossover;
  return vertex;
}

/// A clean-up that costs more than all before it shows that the point was too rough. It then takes
/// turns with `sharpen`, on equal and growing budgets.
Outcome reach_vertex(const Job& job, const Model& model, Outcome& interior, double barrier_work,
                     const Sharpen& sharpen) {
  const double origin = job.context.work() - barrier_work;
  const std::int64_t earlier_pivots = job.account.iterations.simplex;
  while (true) {
    Outcome vertex = cross(job, model, interior.solution, barrier_work);
    if (vertex.status != Status::optimal || needs_no_clean_up(model, vertex.solution))
      return vertex;
    std::optional<Outcome> sharper;
    while (!sharper) {
      const double budget = sharpen ? kLeastCleanUpWork + job.context.work() - origin : kInfinity;
      vertex = clean_up(job, model, vertex.solution.basis, budget, earlier_pivots);
      if (!sharpen || vertex.status != Status::interrupted || job.context.stop_reason())
        return vertex;
      sharper = sharpen(budget);
    }
    interior = std::move(*sharper);
  }
}

Outcome cross_and_clean_up(const Job& job, const Model& model, Outcome interior,
                           double barrier_work, const Sharpen& sharpen) {
  const Iterations before = job.account.iterations;
  Outcome vertex = reach_vertex(job, model, interior, barrier_work, sharpen);
  job.context.info("Crossover: {} pivots, and {} more to clean up",
                   job.account.iterations.crossover - before.crossover,
                   job.account.iterations.simplex - before.simplex);
  const bool ladder_can_go_on =
      vertex.status == Status::numerical_trouble && !vertex.solution.basis.empty();
  if (is_proven(vertex.status) || ladder_can_go_on) return vertex;
  interior.status = vertex.status;
  job.account.message = "crossover did not finish; the solution is the barrier's interior point";
  return interior;
}

}  // namespace

Outcome run_simplex(const Job& job, const Model& model, double objective_limit) {
  job.account.method =
      job.options.method == Method::primal_simplex ? Method::primal_simplex : Method::dual_simplex;
  SimplexOptions options{.iteration_limit = job.options.iteration_limit};
  options.objective_limit = objective_limit;
  return pivot(job, model, {}, options);
}

Outcome finish_at_vertex(const Job& job, const Model& model, InteriorOutcome interior,
                         double barrier_work, const Sharpen& sharpen) {
  const bool stalled = interior.outcome.status == Status::numerical_trouble;
  if (stalled && is_near_optimum(interior.error)) {
    job.context.info("The barrier has stalled near the optimum; crossover takes over");
    return cross_and_clean_up(job, model, std::move(interior.outcome), barrier_work, sharpen);
  }
  if (stalled && job.may_switch()) {
    job.context.info("The barrier has failed; the dual simplex takes over");
    return run_simplex(job, model);
  }
  if (interior.outcome.status != Status::optimal) return std::move(interior.outcome);
  return cross_and_clean_up(job, model, std::move(interior.outcome), barrier_work, sharpen);
}

}  // namespace dikin
