#include "api/certify/certify.hpp"

#include "api/certify/verdict.hpp"
#include "api/pipeline/progress_relay.hpp"
#include "dikin/names.hpp"
#include "solver/analysis/acceptance/duals.hpp"
#include "solver/analysis/ladder/ladder.hpp"

namespace dikin {
namespace {

/// The listener hears the claim in place of the ladder's magnified points.
ProgressRelay relay_claim(const Job& job, const Solution& claim) {
  if (!job.context.observed()) return {job.context, 1, {}};
  const double objective = objective_value(job.model, claim.column_value);
  return {job.context, 1, [objective, x = claim.column_value](Progress& now) {
            now.primal_objective = now.dual_objective = objective;
            now.column_values = [&x] { return x; };
          }};
}

/// Whether the rule alone decides the claim. A basis is always worth its forward check.
bool holds_outright(const Job& job, Outcome& claim) {
  const bool wants_ladder = claim.status == Status::infeasible
                                ? Limits::of(job.model, job.options).waived_violation > 0
                                : !claim.solution.basis.empty();
  return !wants_ladder && confirm(job, claim);
}

Outcome climb_ladder(const Job& job, Outcome claim, BasisFactors* factors) {
  const ProgressRelay relay = relay_claim(job, claim.solution);
  const Stopwatch watch;
  const Limits limits = Limits::of(job.model, job.options);
  auto [verdict, judgement] =
      settle(job.model, std::move(claim), limits,
             {.most_pivots = job.options.iteration_limit, .factors = factors}, job.context);
  if (verdict.status == Status::optimal) {
    verdict.iterations.simplex +=
        choose_duals(job.model, limits, verdict.solution, judgement, job.context);
    record_judgement(job, judgement);
    job.account.objective = judgement.objective;
  }
  job.account.iterations.simplex += verdict.iterations.simplex;
  if (verdict.iterations.simplex > 0) job.account.seconds.simplex += watch.seconds();
  job.context.detail("The check took {:.4f}s and {} pivots", watch.seconds(),
                     verdict.iterations.simplex);
  return std::move(verdict);
}

}  // namespace

Outcome certify(const Job& job, Outcome claim, BasisFactors* factors) {
  job.context.enter("check");
  const Status claimed = claim.status;
  const bool can_go_on = claimed == Status::numerical_trouble && !claim.solution.basis.empty();
  if ((!is_proven(claimed) && !can_go_on) || holds_outright(job, claim)) return claim;

  claim = climb_ladder(job, std::move(claim), factors);
  if (claim.status == Status::numerical_trouble && !can_go_on) {
    job.account.message = fmt::format(
        "the method found the model {}, but its proof failed the check", to_string(claimed));
  }
  return claim;
}

}  // namespace dikin
