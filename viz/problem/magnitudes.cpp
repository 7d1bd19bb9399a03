#include "viz/problem/magnitudes.hpp"

#include <algorithm>
#include <cmath>

namespace dikin::viz {
namespace {

constexpr double kRoundingShare = 1e-14;  ///< Of the largest entry beside it.
constexpr int kEquilibrationPasses = 8;

/// The sizes in [A b; c' 0], with zero for rounding error.
Matrix sizes_of(const StandardForm& form) {
  Matrix sizes = Matrix::Zero(form.rows() + 1, form.columns() + 1);
  sizes.topLeftCorner(form.rows(), form.columns()) = form.a.cwiseAbs();
  sizes.col(form.columns()).head(form.rows()) = form.b.cwiseAbs();
  sizes.row(form.rows()).head(form.columns()) = form.objective.cost.cwiseAbs();
  for (Index i = 0; i < sizes.rows(); ++i) {
    const double noise = kRoundingShare * sizes.row(i).maxCoeff();
    for (double& size : sizes.row(i)) size = size > noise ? size : 0;
  }
  return sizes;
}

double power_of_two_near(double value) {
  return value > 0 ? std::exp2(std::round(std::log2(value))) : 1;
}

double geometric_mean(const Vector& sizes) {
  double sum = 0;
  int count = 0;
  for (const double size : sizes) {
    if (size == 0) continue;
    sum += std::log(size);
    ++count;
  }
  return count > 0 ? std::exp(sum / count) : 1;
}

}  // namespace

double round_up(double value) {
  if (!(value > 0)) return 1;
  const double power = std::pow(10.0, std::floor(std::log10(value)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power >= value) return factor * power;
  }
  return 10 * power;
}

Magnitudes magnitudes_of(const StandardForm& form) {
  const Matrix sizes = sizes_of(form);
  Magnitudes range;
  for (const double size : sizes.reshaped()) {
    if (size > 0) range = {std::min(range.smallest, size), std::max(range.largest, size)};
  }
  return range;
}

StandardForm Equilibration::applied_to(StandardForm form) const {
  form.a = rows.asDiagonal() * form.a * columns.asDiagonal();
  form.b = rows.cwiseProduct(form.b);
  form.objective.cost = columns.cwiseProduct(form.objective.cost) / objective;
  return form;
}

Equilibration equilibrate(const StandardForm& form) {
  const Matrix sizes = sizes_of(form);
  Vector down = Vector::Ones(sizes.rows());
  Vector across = Vector::Ones(sizes.cols());
  for (int pass = 0; pass < kEquilibrationPasses; ++pass) {
    for (Index i = 0; i < down.size(); ++i) {
      down[i] = 1 / geometric_mean(across.cwiseProduct(Vector(sizes.row(i))));
    }
    for (Index j = 0; j < across.size(); ++j) {
      across[j] = 1 / geometric_mean(down.cwiseProduct(sizes.col(j)));
    }
  }
  Equilibration units{down.head(form.rows()), across.head(form.columns())};
  for (double& unit : units.rows) unit = power_of_two_near(unit);
  for (double& unit : units.columns) unit = power_of_two_near(unit);
  // An optimum is about as large as the largest b, and a dual slack as the largest c.
  const double reach = power_of_two_near(units.rows.cwiseProduct(form.b).lpNorm<Eigen::Infinity>());
  units.rows /= reach;
  units.columns *= reach;
  units.objective =
      power_of_two_near(units.columns.cwiseProduct(form.objective.cost).lpNorm<Eigen::Infinity>());
  return units;
}

}  // namespace dikin::viz
