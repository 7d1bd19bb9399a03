#include "solver/analysis/polishing.hpp"

#include <algorithm>
#include <cmath>

#include "solver/analysis/check.hpp"
#include "solver/analysis/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"
#include "solver/simplex/rounding.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin {
namespace {

constexpr double kLeaningPrimalTolerance = 1e-9;
constexpr double kLeaningDualTolerance = 1e-11;
constexpr double kLeastLean = 10 * kLeaningDualTolerance;
/// Relative to the cost. A basic variable's reduced cost must still pass for zero.
constexpr double kMostLean = 1e-7;
/// A bound is distant if it is this many times as far away as 1 + the other's distance, and if a
/// multiplier of rounding size on it would show in the gap.
constexpr double kDistanceRatio = 1e3;
constexpr int kMostAttempts = 100;

/// The 1-norm of a variable's column in [A -I].
double column_norm(const SparseMatrix& matrix, Index k) {
  if (k >= matrix.columns) return 1;
  return sum_of_magnitudes(std::span(matrix.value).subspan(matrix.start[k], matrix.length(k)));
}

/// Drops the distant bounds from `model`. Returns the multiplier that each variable should have at
/// least: positive towards its lower bound, negative towards its upper.
std::vector<double> open_distant_bounds(Model& model, const Solution& vertex) {
  const std::vector<double> x = joined(vertex.column_value, vertex.row_activity);
  const std::vector<double> z = joined(vertex.reduced_cost, vertex.row_dual);
  const std::vector<BasisStatus> status = joined(vertex.basis.columns, vertex.basis.rows);
  const double dual_error = simplex::rounding_error(vertex.row_dual);
  const double visible_gap =
      kProofTolerance * (1 + std::abs(objective_value(model, vertex.column_value)));
  std::vector<double> lean(x.size());
  for (Index k = 0; k < std::ssize(x); ++k) {
    const double cost = k < model.columns() ? std::abs(model.cost[k]) : 0;
    const double size =
        std::min(kLeastLean + dual_error * column_norm(model.matrix, k), kMostLean * (1 + cost));
    double& lower = lower_bound_of(model, k);
    double& upper = upper_bound_of(model, k);
    // One that rests on a bound for no gain can just as well rest on the smaller.
    const bool idle = status[k] != BasisStatus::basic && std::abs(z[k]) <= size;
    const double from = idle ? std::clamp(0.0, lower, upper) : x[k];
    const auto [near, far] = std::minmax({from - lower, upper - from});
    if (std::isinf(far) || far < kDistanceRatio * (1 + near) || size * far < visible_gap) continue;
    const double side = far == upper - from ? 1 : -1;
    lean[k] = side * size;
    (side > 0 ? upper : lower) = side * kInfinity;
  }
  return lean;
}

}  // namespace

Solution without_primal_noise(const Model& model, Solution vertex) {
  const double primal_error = simplex::rounding_error(vertex.column_value);
  for (Index j = 0; j < model.columns(); ++j) {
    double& x = vertex.column_value[j];
    const double lower = model.column_lower[j];
    const double upper = model.column_upper[j];
    const double bound = x - lower <= upper - x ? lower : upper;
    if (std::abs(x - bound) <= primal_error) x = bound;
    x = std::clamp(x, lower, upper);
  }
  return vertex;
}

Solution without_dual_noise(Solution vertex) {
  const double dual_error = simplex::rounding_error(vertex.row_dual);
  for (double& y : vertex.row_dual) y = std::abs(y) <= dual_error ? 0 : y;
  return vertex;
}

Outcome lean_duals(const Model& model, const Solution& vertex, std::int64_t most_pivots,
                   Context& context) {
  Model leaning = model;
  std::vector<double> lean = open_distant_bounds(leaning, vertex);
  const std::span<const double> row_lean = std::span(lean).subspan(model.columns());
  Outcome outcome{Status::unbounded, vertex, {}, {}};
  std::int64_t pivots = 0;
  for (int attempt = 0; attempt < kMostAttempts && outcome.status == Status::unbounded; ++attempt) {
    // Along a ray of optimal points, every multiplier must be zero.
    if (const std::vector<double>& ray = outcome.certificate.primal_ray; !ray.empty()) {
      const std::vector<double> moves = joined(ray, multiply(model.matrix, ray));
      for (std::size_t k = 0; k < lean.size(); ++k) lean[k] = moves[k] == 0 ? lean[k] : 0;
    }
    for (Index j = 0; j < model.columns(); ++j) {
      leaning.cost[j] = model.cost[j] - lean[j] - column_dot(model.matrix, j, row_lean);
    }
    outcome =
        reoptimize(leaning, outcome.solution.basis,
                   {kLeaningPrimalTolerance, kLeaningDualTolerance, most_pivots - pivots}, context);
    pivots += outcome.iterations.simplex;
  }
  outcome.iterations.simplex = pivots;
  add_scaled(outcome.solution.row_dual, 1, row_lean);
  return outcome;
}

}  // namespace dikin
