#include "solver/check/rays.hpp"

#include "solver/linalg/basic/dense.hpp"
#include "solver/model/variables.hpp"

namespace dikin {
namespace {

/// The margin of a ray must exceed this share of its largest term.
constexpr double kRayMargin = 1e-14;

bool has_cancelled(const WideSum& sum, double share) {
  return std::abs(sum.total().high) <= share * sum.magnitude;
}

}  // namespace

double proven_violation(const Model& model, std::span<const double> dual_ray, double cancelled) {
  if (!is_finite_vector(dual_ray, model.rows())) return 0;
  Sum margin;
  double weight = 0;
  const auto press = [&](Index k, double multiplier) {
    if (multiplier == 0) return;
    weight += std::abs(multiplier);
    margin.add(multiplier * (multiplier > 0 ? lower_bound_of(model, k) : upper_bound_of(model, k)));
  };
  for (Index i = 0; i < model.rows(); ++i) press(model.columns() + i, dual_ray[i]);
  for (Index j = 0; j < model.columns() && std::isfinite(margin.total); ++j) {
    const WideSum priced = column_sum<WideSum>(model.matrix, j, dual_ray);
    if (!has_cancelled(priced, cancelled)) press(j, -priced.total().high);
  }
  return margin.total > kRayMargin * margin.size ? margin.total / weight : 0;
}

bool is_improving_ray(const Model& model, std::span<const double> primal_ray, double cancelled) {
  if (!is_finite_vector(primal_ray, model.columns())) return false;
  const double sense = model.sense == Sense::minimize ? -1 : 1;
  Sum gain;
  for (Index j = 0; j < model.columns(); ++j) {
    if (!is_open(model, j, primal_ray[j])) return false;
    if (model.is_quadratic() &&
        !has_cancelled(column_sum<WideSum>(model.hessian, j, primal_ray), cancelled)) {
      return false;
    }
    gain.add(sense * model.cost[j] * primal_ray[j]);
  }
  const std::vector<WideSum> change = row_sums<WideSum>(model.matrix, primal_ray);
  for (Index i = 0; i < model.rows(); ++i) {
    if (!has_cancelled(change[i], cancelled) &&
        !is_open(model, model.columns() + i, change[i].total().high)) {
      return false;
    }
  }
  return gain.total > kRayMargin * gain.size;
}

}  // namespace dikin
