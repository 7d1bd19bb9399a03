#include "solver/simplex/rays.hpp"

#include "solver/core/sparse.hpp"

namespace dikin::simplex {
namespace {

/// An entry of a refined solve below this share of the largest is rounding noise.
constexpr double kNoiseShare = 1e-15;
/// A sum below this share of its largest term has cancelled.
constexpr double kCancelledShare = 1e-11;
constexpr double kLeastMarginShare = 1e-13;

void drop_noise(std::vector<double>& vector) {
  double largest = 0;
  for (const double entry : vector) largest = std::max(largest, std::abs(entry));
  for (double& entry : vector) {
    if (std::abs(entry) < kNoiseShare * largest) entry = 0;
  }
}

double column_multiplier(const SparseMatrix& matrix, Index j, std::span<const double> y) {
  double sum = 0;
  double largest = 0;
  for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
    const double term = matrix.value[p] * y[matrix.index[p]];
    sum -= term;
    largest = std::max(largest, std::abs(term));
  }
  return std::abs(sum) > kCancelledShare * largest ? sum : 0;
}

}  // namespace

bool DualRay::proves(double leak_share) const {
  return margin > kLeastMarginShare * largest_term && leak <= leak_share * margin;
}

DualRay dual_ray(Tableau& tableau, std::span<const double> weights) {
  DualRay ray{tableau.refined_btran(weights)};
  std::vector<double>& y = ray.multipliers;
  drop_noise(y);
  const auto bound_for = [&](Index j, double multiplier) {
    return multiplier > 0 ? tableau.model_lower(j) : tableau.model_upper(j);
  };
  // A row's multiplier is ours to choose, so one with the wrong sign is left out.
  for (Index i = 0; i < tableau.rows; ++i) {
    if (std::isinf(bound_for(tableau.columns + i, y[i]))) y[i] = 0;
  }
  for (Index j = 0; j < tableau.variables; ++j) {
    const double multiplier = j < tableau.columns ? column_multiplier(tableau.model.matrix, j, y)
                                                  : y[j - tableau.columns];
    const double bound = bound_for(j, multiplier);
    if (std::isinf(bound)) {
      ray.leak = std::max(ray.leak, std::abs(multiplier));
    } else {
      ray.margin += multiplier * bound;
      ray.largest_term = std::max(ray.largest_term, std::abs(multiplier * bound));
    }
  }
  return ray;
}

std::vector<double> primal_ray(Tableau& tableau, Index entering, double sign) {
  std::vector<double> ray(tableau.variables);
  ray[entering] = sign;
  // The second round refines the first.
  for (int round = 0; round < 2; ++round) {
    std::vector<double> residual(ray.begin() + tableau.columns, ray.end());
    for (Index j = 0; j < tableau.columns; ++j) {
      if (ray[j] != 0) add_column(tableau.model.matrix, j, -ray[j], residual);
    }
    tableau.lu.ftran(residual);
    for (Index p = 0; p < tableau.rows; ++p) ray[tableau.basic[p]] += residual[p];
  }
  ray.resize(tableau.columns);
  drop_noise(ray);
  return ray;
}

}  // namespace dikin::simplex
