#include "driver/convexity.hpp"

#include <algorithm>

#include "dikin/error.hpp"
#include "driver/driver.hpp"
#include "driver/methods/recession.hpp"
#include "solver/linalg/basic/sparse.hpp"
#include "solver/linalg/kkt/convexity.hpp"
#include "solver/transform/implied_box.hpp"

namespace dikin {
namespace {

std::string listed_columns(const Model& model, const std::vector<Index>& columns) {
  constexpr std::size_t kMostNames = 8;
  std::string list = columns.size() == 1 ? "column " : "a combination of the columns ";
  for (std::size_t k = 0; k < std::min(columns.size(), kMostNames); ++k) {
    list += (k > 0 ? ", " : "") + model.column_name(columns[k]);
  }
  if (columns.size() > kMostNames) list += fmt::format(" and {} more", columns.size() - kMostNames);
  return list;
}

[[noreturn]] void refuse_as_non_convex(const Model& model, const std::string& reason) {
  const bool minimizes = model.sense == Sense::minimize;
  throw InputError(fmt::format(
      "the problem is non-convex: {} a quadratic objective needs a {} semidefinite Q, but {}",
      minimizes ? "minimising" : "maximising", minimizes ? "positive" : "negative", reason));
}

/// An LP whose optimum bounds what any feasible point can gain on x.
///
/// Let f minimise, with gradient g at x, and let Q + sD be semidefinite. Then
///
///     f(v) - f(x) >= g'(v - x) - (s/2) sum_j D_j (v_j - x_j)^2,
///
/// and on a column's range each square lies below its chord. A column that Q couples with no other
/// needs no shift. Empty if one that does has no finite range.
std::optional<Model> gain_problem(const Model& model, double shift, std::span<const double> x) {
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  const Bounds box = implied_box(model);
  Model lp = constraints_of(model);
  for (Index j = 0; j < model.columns(); ++j) {
    lp.cost[j] = sense * (model.cost[j] + column_dot(model.hessian, j, x));
    if (model.hessian.length(j) > 1) {
      const double below = box.lower[j] - x[j];
      const double above = box.upper[j] - x[j];
      if (!std::isfinite(above - below)) return std::nullopt;
      const double weight = shift / 2 * std::abs(diagonal_entry(model.hessian, j));
      lp.cost[j] -= weight * (below + above);
      lp.offset += weight * below * above;
    }
    lp.offset -= lp.cost[j] * x[j];
  }
  return lp;
}

}  // namespace

double convexifying_shift(const Job& job) {
  const Model& model = job.model;
  if (!model.is_quadratic()) return 0;
  Workspace& workspace = job.workspace;
  if (std::exchange(workspace.is_convexified, job.options.convexify) != job.options.convexify) {
    workspace.forget_quadratic();
  }
  if (workspace.convexifying_shift) return *workspace.convexifying_shift;
  const bool minimizes = model.sense == Sense::minimize;
  const Convexity convexity = assess_convexity(model.hessian, minimizes ? 1 : -1, job.context);
  if (!convexity.concave_columns.empty()) {
    refuse_as_non_convex(
        model, fmt::format("this one curves {} along {}", minimizes ? "downwards" : "upwards",
                           listed_columns(model, convexity.concave_columns)));
  }
  return workspace.convexifying_shift.emplace(convexity.shift);
}

void require_global_optimum(const Job& job, Checked& checked) {
  Candidate& answer = checked.candidate;
  if (answer.status != Status::optimal && answer.status != Status::numerical_trouble) return;
  const std::optional<Model> lp =
      gain_problem(job.model, job.convexifying_shift, answer.solution.column_value);
  if (lp && answer.status == Status::optimal) {
    job.context.info(
        "Q is semidefinite only to within rounding; solving an LP to bound its effect");
    const Candidate bound = solve_helper(job, *lp, Method::automatic, /*crossover=*/true);
    const double gain = -objective_value(*lp, bound.solution.column_value);
    if (bound.status == Status::optimal &&
        gain <= job.limits.gap * (1 + std::abs(checked.judgement.objective))) {
      return job.context.info("No feasible point is better by more than {:.1e}", gain);
    }
    if (is_stopped(bound.status)) {
      answer.status = bound.status;
      return;
    }
  }
  refuse_as_non_convex(
      job.model,
      fmt::format("this one is so only to within {:.0e} of its diagonal, which may be worth much "
                  "over the feasible region. Give Q more digits, or set the option convexify "
                  "(--convexify) to solve the nearest convex model",
                  job.convexifying_shift));
}

}  // namespace dikin
