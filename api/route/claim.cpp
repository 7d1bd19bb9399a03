#include "api/route/claim.hpp"

#include "api/certify/verdict.hpp"
#include "api/route/folded_route.hpp"
#include "api/route/route.hpp"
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
  return reformulate_and(job, job.options.presolve, [&](const Reformulation& form) {
    return form.restore(solve_reformulation(job, form));
  });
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
