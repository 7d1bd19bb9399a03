#include "api/certify/repair.hpp"

#include "api/certify/verdict.hpp"
#include "api/pipeline/progress_relay.hpp"
#include "api/route/vertex_route.hpp"
#include "dikin/names.hpp"
#include "solver/analysis/check.hpp"
#include "solver/analysis/polishing.hpp"
#include "solver/core/dense.hpp"

namespace dikin {
namespace {

/// Changes `outcome` only if it succeeds. Beside one huge number, true ones can look like noise, so
/// the values and the duals are also cleaned alone.
bool confirm_without_noise(const Job& job, Outcome& outcome) {
  if (outcome.status != Status::optimal) return false;
  const auto adopt = [&](const Solution& clean) {
    if (!proves_optimal(job.model, clean)) return false;
    outcome.solution = clean;
    return true;
  };
  const Solution snapped = without_primal_noise(job.model, outcome.solution);
  return adopt(without_dual_noise(outcome.solution)) || adopt(snapped) ||
         adopt(without_dual_noise(snapped));
}

/// Changes `outcome` only if it succeeds.
bool confirm_with_leaning_duals(const Job& job, Outcome& outcome) {
  job.context.info("Moving the duals off distant bounds");
  const Reformulation form(job.model, Reformulation::Depth::plain, job.context);
  const ProgressRelay relay(job.context, form);
  const ScopedTimer timer(job.account.seconds.simplex);
  Solution vertex = outcome.solution;
  scale(vertex.reduced_cost, form.objective_factor());
  scale(vertex.row_dual, form.objective_factor());
  Outcome leaning =
      form.restore(lean_duals(form.model(), vertex, polishing_pivots(job, job.model), job.context));
  job.account.iterations.simplex += leaning.iterations.simplex;
  if (leaning.status != Status::optimal) return false;
  if (!confirm(job, leaning) && !confirm_without_noise(job, leaning)) return false;
  outcome = std::move(leaning);
  return true;
}

}  // namespace

bool repair_on_users_model(const Job& job, Outcome& outcome) {
  if (confirm_without_noise(job, outcome)) return true;
  for (const auto depth : {Reformulation::Depth::scaled, Reformulation::Depth::plain}) {
    job.context.info("The proof of '{}' failed; the simplex goes on with the {} model",
                     to_string(outcome.status),
                     depth == Reformulation::Depth::scaled ? "whole" : "unscaled");
    const Reformulation form(job.model, depth, job.context);
    const ProgressRelay relay(job.context, form);
    outcome = form.restore(
        pivot(job, form.model(), outcome.solution.basis, {kTightTolerance, kTightTolerance, {}}));
    if (!is_proven(outcome.status)) return false;
    if (confirm(job, outcome) || confirm_without_noise(job, outcome)) return true;
  }
  return outcome.status == Status::optimal && confirm_with_leaning_duals(job, outcome);
}

void tidy_duals(const Job& job, Outcome& outcome) {
  if (outcome.status != Status::optimal || outcome.solution.basis.empty()) return;
  const auto strict_gap = [&](const Outcome& vertex) {
    return measure_residuals(job.model, vertex.solution, /*noise=*/0).gap;
  };
  const double gap = strict_gap(outcome);
  if (gap <= kProofTolerance) return;
  Outcome leaning = outcome;
  if (confirm_with_leaning_duals(job, leaning) && strict_gap(leaning) < gap) {
    outcome = std::move(leaning);
  }
}

}  // namespace dikin
