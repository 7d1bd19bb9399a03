#include "api/route/claim.hpp"

#include "api/route/folded_route.hpp"
#include "api/route/route.hpp"
#include "solver/analysis/check.hpp"
#include "solver/core/distant_bounds.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin {
namespace {

Outcome solve_reformulated(const Job& job) {
  return reformulate_and(job, job.options.presolve, [&](const Reformulation& form) {
    return form.restore(solve_reformulation(job, form));
  });
}

}  // namespace

Outcome reformulate_and(const Job& job, bool presolves,
                        const std::function<Outcome(const Reformulation&)>& solve) {
  job.context.enter("presolve");
  const Stopwatch watch;
  using Depth = Reformulation::Depth;
  const Depth reduced = may_fold(job) ? Depth::foldable : Depth::presolved;
  const Reformulation form(job.model, presolves ? reduced : Depth::scaled, job.context);
  job.account.seconds.presolve += watch.seconds();
  if (auto verdict = form.early_verdict()) {
    // Presolve tolerates less than the simplex, which has the say on so small a violation.
    if (proven_violation(job.model, verdict->certificate.dual_ray, kNearlyCancelled) <=
        SimplexOptions().primal_tolerance) {
      job.context.info(
          "Presolve: the model is barely infeasible, if at all, and is solved as it is");
      return reformulate_and(job, /*presolves=*/false, solve);
    }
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

Outcome find_claim(const Job& job) {
  // Distant bounds slow the barrier and seldom bind. If the optimum breaks one, the ladder goes on
  // from its basis. An interior point's duals are too rough to prove anything about such a bound.
  if (const auto open = job.wants_vertex() ? without_distant_bounds(job.model) : std::nullopt) {
    job.context.info("Bounds of {:g} or more are set aside at first", kDistantBound);
    Outcome claim = solve_reformulated({*open, job.options, job.context, job.account});
    if (claim.status != Status::unbounded && claim.status != Status::numerical_trouble)
      return claim;
    job.context.info("The model needs its distant bounds, and is solved again with them");
    job.account.message.clear();
  }
  return solve_reformulated(job);
}

}  // namespace dikin
