#include "solver/analysis/check.hpp"

#include "solver/analysis/sums.hpp"
#include "solver/core/sparse.hpp"

namespace dikin {
namespace {

/// The worst bound violation of x and Ax. Each is taken relative to at least `least_size`.
double worst_violation(const Model& model, std::span<const double> x,
                       const std::vector<Sum>& activity, double least_size) {
  double worst = 0;
  const auto measure = [&](double value, double size, double lower, double upper) {
    const double excess = std::max(lower - value, value - upper);
    if (excess > 0) worst = std::max(worst, excess / (1 + std::max(size, least_size)));
    if (!std::isfinite(value)) worst = kInfinity;
  };
  for (Index j = 0; j < model.columns(); ++j) {
    measure(x[j], std::abs(x[j]), model.column_lower[j], model.column_upper[j]);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    measure(activity[i].total, activity[i].size, model.row_lower[i], model.row_upper[i]);
  }
  return worst;
}

/// The largest finite bound, as far as the point's own terms reach it.
double primal_data_size(const Model& model, const std::vector<Sum>& activity) {
  double bound = 0;
  for (const auto* side :
       {&model.row_lower, &model.row_upper, &model.column_lower, &model.column_upper}) {
    for (const double value : *side) {
      if (std::isfinite(value)) bound = std::max(bound, std::abs(value));
    }
  }
  double term = 0;
  for (const Sum& row : activity) term = std::max(term, row.size);
  return std::min(bound, term);
}

std::vector<double> objective_gradient(const Model& model, std::span<const double> x) {
  std::vector<double> gradient = model.cost;
  if (model.is_quadratic()) {
    for (Index j = 0; j < model.columns(); ++j) gradient[j] += column_dot(model.hessian, j, x);
  }
  return gradient;
}

bool stands_on_basis(const Model& model, const Solution& solution, double tolerance) {
  const Basis& basis = solution.basis;
  if (std::ssize(basis.columns) != model.columns() || std::ssize(basis.rows) != model.rows()) {
    return false;
  }
  Index basics = 0;
  const auto holds = [&](BasisStatus status, Sum value, double lower, double upper) {
    if (status == BasisStatus::basic) return ++basics <= model.rows();
    const double named =
        status == BasisStatus::lower ? lower : (status == BasisStatus::upper ? upper : 0);
    return std::abs(value.total - named) <= tolerance * (1 + value.size);
  };
  for (Index j = 0; j < model.columns(); ++j) {
    const double x = solution.column_value[j];
    if (!holds(basis.columns[j], {x, std::abs(x)}, model.column_lower[j], model.column_upper[j])) {
      return false;
    }
  }
  const std::vector<Sum> activity = row_sums(model.matrix, solution.column_value);
  for (Index i = 0; i < model.rows(); ++i) {
    if (!holds(basis.rows[i], activity[i], model.row_lower[i], model.row_upper[i])) return false;
  }
  return basics == model.rows();
}

}  // namespace

double objective_value(const Model& model, std::span<const double> x) {
  long double total = model.offset;
  for (Index j = 0; j < model.columns(); ++j) {
    const double curvature = model.is_quadratic() ? column_dot(model.hessian, j, x) : 0;
    total += static_cast<long double>(model.cost[j] + curvature / 2) * x[j];
  }
  return static_cast<double>(total);
}

Residuals measure_residuals(const Model& model, const Solution& solution, double noise) {
  const std::vector<double>& x = solution.column_value;
  const std::vector<double>& y = solution.row_dual;
  if (!is_finite_vector(x, model.columns()) || !is_finite_vector(y, model.rows())) {
    return {kInfinity, kInfinity, kInfinity};
  }
  const std::vector<Sum> activity = row_sums(model.matrix, x);
  const std::vector<double> gradient = objective_gradient(model, x);
  double least_primal_size = 0;
  double least_dual_size = 0;
  if (solution.basis.empty()) {
    least_primal_size = primal_data_size(model, activity);
    for (const double c : model.cost) least_dual_size = std::max(least_dual_size, std::abs(c));
  }

  Residuals residuals;
  residuals.primal = worst_violation(model, x, activity, least_primal_size);
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  const auto press = [&](double multiplier, double size, double value, double lower, double upper) {
    if (std::abs(multiplier) <= noise * size) return;
    const double bound = sense * multiplier > 0 ? lower : upper;
    if (std::isfinite(bound)) {
      residuals.gap += std::abs(multiplier * (value - bound));
      return;
    }
    residuals.gap += std::abs(multiplier * value);
    residuals.dual =
        std::max(residuals.dual, std::abs(multiplier) / (1 + std::max(size, least_dual_size)));
  };
  for (Index j = 0; j < model.columns(); ++j) {
    const Sum priced = column_sum(model.matrix, j, y);
    const double size =
        std::max({priced.size, std::abs(model.cost[j]), std::abs(gradient[j] - model.cost[j])});
    press(gradient[j] - priced.total, size, x[j], model.column_lower[j], model.column_upper[j]);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    press(y[i], 0, activity[i].total, model.row_lower[i], model.row_upper[i]);
  }
  residuals.gap /= 1 + std::abs(objective_value(model, x));
  return residuals;
}

LargestViolation largest_violation(const Model& model, const Solution& solution) {
  LargestViolation largest;
  for (Index j = 0; j < model.columns(); ++j) {
    const double x = solution.column_value[j];
    const double amount = std::max(model.column_lower[j] - x, x - model.column_upper[j]);
    if (amount > largest.amount) largest = {amount, {}, j};
  }
  for (Index i = 0; i < model.rows(); ++i) {
    const double x = solution.row_activity[i];
    const double amount = std::max(model.row_lower[i] - x, x - model.row_upper[i]);
    if (amount > largest.amount) largest = {amount, i, {}};
  }
  return largest;
}

bool proves_optimal(const Model& model, const Solution& solution, double tolerance) {
  const Residuals residuals = measure_residuals(model, solution);
  return residuals.primal <= tolerance && residuals.dual <= tolerance &&
         residuals.gap <= tolerance &&
         (solution.basis.empty() || stands_on_basis(model, solution, tolerance));
}

bool proves_unbounded(const Model& model, std::span<const double> point,
                      std::span<const double> primal_ray) {
  return is_finite_vector(point, model.columns()) &&
         worst_violation(model, point, row_sums(model.matrix, point), 0) <= kProofTolerance &&
         is_improving_ray(model, primal_ray);
}

}  // namespace dikin
