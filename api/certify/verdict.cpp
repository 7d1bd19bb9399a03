#include "api/certify/verdict.hpp"

#include <algorithm>
#include <cmath>

#include "api/matrix_edits.hpp"
#include "solver/analysis/acceptance/multiplier.hpp"
#include "solver/analysis/acceptance/rays.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"
#include "solver/core/validate.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin {
namespace {

/// Whether lean_duals() has left a basic column a reduced cost that does not pass for zero.
bool shows_lean(const Model& model, const Limits& limits, const Solution& solution, Index j) {
  if (std::abs(solution.reduced_cost[j]) <= limits.optimality) return false;
  const Multiplier z = multiplier_of(model, solution, j);
  return std::abs(z.value) > limits.optimality + limits.vertex_share * z.size;
}

/// Recomputes what follows from x and y, so that the parts of the answer agree. The ladder has done
/// so already for the reduced costs of a vertex that it has `settled`.
void complete(const Job& job, bool settled, Solution& solution) {
  const Model& model = job.model;
  const ActiveSet& active = job.account.active_set;
  const Limits limits = Limits::of(model, job.options);
  const bool vertex = !solution.basis.empty();
  solution.row_activity = multiply(model.matrix, solution.column_value);
  for (Index j = 0; j < model.columns(); ++j) {
    if (vertex ? solution.basis.columns[j] == BasisStatus::basic
               : !active.empty() && active.columns[j] == ActiveBound::inactive) {
      if (!settled || !shows_lean(model, limits, solution, j)) solution.reduced_cost[j] = 0;
    } else if (!settled) {
      solution.reduced_cost[j] = multiplier_of(model, solution, j).value;
    }
  }
  for (auto* values : {&solution.column_value, &solution.reduced_cost, &solution.row_dual}) {
    for (double& value : *values) value += 0.0;  // Turns -0 into 0.
  }
}

}  // namespace

bool confirm(const Job& job, Outcome& outcome) {
  const Model& model = job.model;
  const Limits limits = Limits::of(model, job.options);
  Certificate& certificate = outcome.certificate;
  switch (outcome.status) {
    case Status::optimal:
      return proves_optimal(model, outcome.solution, limits);
    case Status::infeasible:
      certificate = {proven_dual_ray(model, certificate.dual_ray), {}};
      return !certificate.dual_ray.empty();
    case Status::unbounded:
      certificate = {{}, proven_primal_ray(model, certificate.primal_ray)};
      return !certificate.primal_ray.empty() &&
             judge_point(model, outcome.solution, limits).holds();
    default:
      return false;
  }
}

bool proves_objective_limit(const Job& job, const Solution& solution) {
  const Model& model = job.model;
  const bool minimizes = model.sense == Sense::minimize;
  const double limit = job.options.objective_limit.value_or(kInfinity) - model.offset;
  std::vector<Triplet> objective;
  objective.reserve(model.columns());
  for (Index j = 0; j < model.columns(); ++j) objective.push_back({model.rows(), j, model.cost[j]});
  Model capped;
  capped.matrix = with_entries(model.matrix, model.rows() + 1, model.columns(), objective);
  capped.cost = model.cost;
  capped.column_lower = model.column_lower;
  capped.column_upper = model.column_upper;
  capped.row_lower = joined(model.row_lower, {minimizes ? -kInfinity : limit});
  capped.row_upper = joined(model.row_upper, {minimizes ? limit : kInfinity});
  std::vector<double> ray = joined(solution.row_dual, {-1.0});
  if (!minimizes) scale(ray, -1);
  return !proven_dual_ray(capped, ray).empty();
}

bool is_barely_infeasible(const Model& model, const Certificate& certificate) {
  const double violation = proven_violation(model, certificate.dual_ray, kNearlyCancelled);
  return violation > 0 && violation <= SimplexOptions().primal_tolerance;
}

std::optional<std::string> crossed_bounds(const Model& model) {
  const auto crossed = [](double lower, double upper) {
    return lower > upper || lower == kInfinity || upper == -kInfinity;
  };
  const auto describe = [](std::string_view kind, std::string_view name, double lower,
                           double upper) {
    return fmt::format("{} {} has the lower bound {} and the upper bound {}", kind, name, lower,
                       upper);
  };
  for (Index j = 0; j < model.columns(); ++j) {
    if (!crossed(model.column_lower[j], model.column_upper[j])) continue;
    return describe("column", model.column_name(j), model.column_lower[j], model.column_upper[j]);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    if (!crossed(model.row_lower[i], model.row_upper[i])) continue;
    return describe("row", model.row_name(i), model.row_lower[i], model.row_upper[i]);
  }
  return std::nullopt;
}

void record_judgement(const Job& job, const Judgement& judgement) {
  job.account.residuals = judgement.residuals;
  if (judgement.rounding_gap <= Limits::of(job.model, job.options).gap) return;
  job.context.warn(
      "Rounding in the duals, times distant bounds, may show another program a duality gap of "
      "{:.0e}. A bound that stands for none is better left infinite",
      judgement.rounding_gap);
}

void note_relaxation(const Model& model, Result& result) {
  result.relaxed_integers = static_cast<Index>(unfixed_integers(model).size());
  if (result.relaxed_integers == 0) return;
  if (!result.message.empty()) result.message += "; ";
  result.message += relaxation_note(result.relaxed_integers);
}

void conclude(const Job& job, Outcome outcome) {
  Result& result = job.account;
  result.status = outcome.status;
  if (is_proven(outcome.status)) result.certificate = std::move(outcome.certificate);
  result.solution = std::move(outcome.solution);
  const bool settled = result.status == Status::optimal && !result.solution.basis.empty();
  if (result.status != Status::optimal) {
    result.residuals = measure_residuals(job.model, result.solution);
  } else if (!settled) {
    record_judgement(job, judge_optimum(job.model, result.solution, {}));
  }
  complete(job, settled, result.solution);
  result.largest_violation = largest_violation(job.model, result.solution);
  if (!settled && result.status != Status::infeasible && result.status != Status::unbounded) {
    result.objective = objective_value(job.model, result.solution.column_value);
  }
  note_relaxation(job.model, result);
  job.context.detail("Counted work: {:.3e}", job.context.work());
  result.seconds.solve = job.context.seconds();
}

}  // namespace dikin
