#include "api/route/claim.hpp"

#include "api/certify/verdict.hpp"
#include "api/route/folded_route.hpp"
#include "api/route/route.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/distant_bounds.hpp"

namespace dikin {
namespace {

Outcome reformulate_once(const Job& job, bool presolves,
                         const std::function<Outcome(const Reformulation&)>& solve) {
  job.context.enter("presolve");
  const Stopwatch watch;
  using Depth = Reformulation::Depth;
  const Depth reduced = may_fold(job) ? Depth::foldable : Depth::presolved;
  const Reformulation form(job.model, presolves ? reduced : Depth::scaled, job.context);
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
  return solve(form);
}

Outcome solve_reformulated(const Job& job) {
  const bool presolves = job.options.presolve && job.options.start_point.empty();
  return reformulate_and(job, presolves, [&](const Reformulation& form) {
    return form.restore(solve_reformulation(job, form));
  });
}

/// Distant bounds slow the barrier and seldom bind. If the optimum breaks one, the ladder goes on
/// from its basis.
Outcome solve_near_first(const Job& job) {
  if (const auto open = without_distant_bounds(job.model)) {
    job.context.info("Bounds of {:g} or more are set aside at first", kDistantBound);
    Outcome claim = solve_reformulated({*open, job.options, job.context, job.account});
    if (claim.status != Status::unbounded && claim.status != Status::numerical_trouble)
      return claim;
    job.context.info("The model needs its distant bounds, and is solved again with them");
    job.account.message.clear();
  }
  return solve_reformulated(job);
}

}  // namespace

Outcome reformulate_and(const Job& job, bool presolves,
                        const std::function<Outcome(const Reformulation&)>& solve) {
  Outcome claim = reformulate_once(job, presolves, solve);
  // What presolve leaves of a rounded row may be only its residue, which scaling then magnifies.
  if (!presolves || claim.status != Status::infeasible ||
      !is_barely_infeasible(job.model, claim.certificate)) {
    return claim;
  }
  job.context.info(
      "The violation is within the tolerance, so the model is solved without presolve");
  return reformulate_once(job, /*presolves=*/false, solve);
}

/// An interior point's duals are too rough to prove anything about a bound that was set aside, so
/// the barrier keeps all. If it then falls short, crossover may end on a distant one, where the
/// values have too few digits for the objective.
Outcome find_claim(const Job& job) {
  if (job.wants_vertex()) return solve_near_first(job);
  Outcome claim = solve_reformulated(job);
  if (claim.status != Status::optimal || claim.solution.basis.empty() ||
      largest_magnitude(claim.solution.column_value) < kDistantBound ||
      !without_distant_bounds(job.model)) {
    return claim;
  }
  job.context.info("The vertex lies far out, so the model is solved again for a nearer one");
  Options to_vertex = job.options;
  to_vertex.crossover = true;
  return solve_near_first({job.model, to_vertex, job.context, job.account});
}

}  // namespace dikin
