#include "solver/transform/scaling/scaling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "solver/linalg/basic/row_totals.hpp"
#include "solver/linalg/basic/sparse.hpp"

namespace dikin {
namespace {

constexpr int kRuizPasses = 2;
/// An entry this far below its neighbours' largest is not allowed to drag the mean further.
constexpr double kWidestRange = 1e8;
constexpr double kLargestFactor = 0x1p40;

/// The smallest and the largest magnitude in a row or column.
struct Extremes {
  double least = kInfinity;
  double most = 0;

  void add(double magnitude) {
    least = std::min(least, magnitude);
    most = std::max(most, magnitude);
  }
  [[nodiscard]] double geometric_factor() const {
    return most == 0 ? 1 : 1 / (std::sqrt(most) * std::sqrt(std::max(least, most / kWidestRange)));
  }
  [[nodiscard]] double equilibrating_factor() const { return most == 0 ? 1 : 1 / most; }
};

double nearest_power_of_two(double factor) {
  const double bounded = std::clamp(factor, 1 / kLargestFactor, kLargestFactor);
  return std::ldexp(1.0, std::ilogb(bounded * std::numbers::sqrt2));
}

std::vector<Extremes> row_extremes(const SparseMatrix& matrix, const std::vector<double>& column,
                                   ThreadPool& pool) {
  return row_totals<Extremes>(
      pool, matrix,
      [&](Extremes& row, Index j, double value) { row.add(std::abs(value) * column[j]); },
      [](Extremes& row, Extremes other) {
        row = {std::min(row.least, other.least), std::max(row.most, other.most)};
      });
}

/// Q enters through the root of its diagonal, which scales as a row of A does and bounds the rest.
Extremes column_extremes(const Model& model, Index j, const std::vector<double>& row) {
  Extremes extremes;
  const SparseMatrix& matrix = model.matrix;
  for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
    extremes.add(std::abs(matrix.value[p]) * row[matrix.index[p]]);
  }
  const double curvature = model.is_quadratic() ? diagonal_entry(model.hessian, j) : 0;
  if (curvature != 0) extremes.add(std::sqrt(std::abs(curvature)));
  return extremes;
}

SparseMatrix scaled_matrix(SparseMatrix matrix, const std::vector<double>& row,
                           const std::vector<double>& column) {
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      matrix.value[p] *= row[matrix.index[p]] * column[j];
    }
  }
  return matrix;
}

std::vector<double> times(std::vector<double> values, const std::vector<double>& factors) {
  for (std::size_t k = 0; k < values.size(); ++k) values[k] *= factors[k];
  return values;
}

std::vector<double> over(std::vector<double> values, const std::vector<double>& factors) {
  for (std::size_t k = 0; k < values.size(); ++k) values[k] /= factors[k];
  return values;
}

}  // namespace

Scaling::Scaling(const Model& model) {
  ThreadPool alone(1);
  find_factors(model, alone);
}

Scaling::Scaling(const Model& model, ThreadPool& pool) {
  find_factors(model, pool);
}

void Scaling::find_factors(const Model& model, ThreadPool& pool) {
  row_.assign(model.rows(), 1);
  column_.assign(model.columns(), 1);
  // Sets each row's and then each column's factor to rule(its extremes without it, its factor).
  const auto pass = [&](const auto& rule) {
    const std::vector<Extremes> rows = row_extremes(model.matrix, column_, pool);
    for_blocks(pool, {0, model.rows()}, [&](Index begin, Index end) {
      for (Index i = begin; i < end; ++i) row_[i] = rule(rows[i], row_[i]);
    });
    for_blocks(pool, columns_of(model.matrix), [&](Index begin, Index end) {
      for (Index j = begin; j < end; ++j) {
        column_[j] = rule(column_extremes(model, j, row_), column_[j]);
      }
    });
  };
  const auto is_unit = [](double entry) { return std::abs(entry) == 1; };
  if (!model.is_quadratic() &&
      std::all_of(model.matrix.value.begin(), model.matrix.value.end(), is_unit))
    return;

  for (Index j = 0; model.is_quadratic() && j < model.columns(); ++j) {
    column_[j] = column_extremes(model, j, row_).equilibrating_factor();
  }
  pass([](Extremes line, double /*factor*/) { return line.geometric_factor(); });
  for (int k = 0; k < kRuizPasses; ++k) {
    pass([](Extremes line, double factor) {
      return std::sqrt(factor * line.equilibrating_factor());
    });
  }
  pass([](Extremes line, double /*factor*/) {
    return nearest_power_of_two(line.equilibrating_factor());
  });
}

void Scaling::extend(const Model& model) {
  const auto rows = static_cast<Index>(row_.size());
  const auto columns = static_cast<Index>(column_.size());
  column_.resize(model.columns(), 1);
  if (rows < model.rows()) {
    ThreadPool alone(1);
    const std::vector<Extremes> extremes = row_extremes(model.matrix, column_, alone);
    for (Index i = rows; i < model.rows(); ++i) {
      row_.push_back(nearest_power_of_two(extremes[i].equilibrating_factor()));
    }
  }
  for (Index j = columns; j < model.columns(); ++j) {
    column_[j] = nearest_power_of_two(column_extremes(model, j, row_).equilibrating_factor());
  }
}

std::vector<double> Scaling::variable_units() const {
  std::vector<double> units = column_;
  for (const double factor : row_) units.push_back(1 / factor);
  return units;
}

Model Scaling::apply(const Model& model) const {
  return with_matrices(apply_to_vectors(model), model.matrix, model.hessian);
}

Model Scaling::apply(Model&& model) const {
  Model scaled = apply_to_vectors(model);
  return with_matrices(std::move(scaled), std::move(model.matrix), std::move(model.hessian));
}

Model Scaling::with_matrices(Model scaled, SparseMatrix matrix, SparseMatrix hessian) const {
  scaled.matrix = scaled_matrix(std::move(matrix), row_, column_);
  if (hessian.nonzeros() > 0) scaled.hessian = scaled_matrix(std::move(hessian), column_, column_);
  return scaled;
}

Model Scaling::apply_to_vectors(const Model& model) const {
  Model scaled;
  scaled.sense = model.sense;
  scaled.offset = model.offset;
  scaled.cost = times(model.cost, column_);
  scaled.column_lower = over(model.column_lower, column_);
  scaled.column_upper = over(model.column_upper, column_);
  scaled.row_lower = times(model.row_lower, row_);
  scaled.row_upper = times(model.row_upper, row_);
  return scaled;
}

Solution Scaling::apply(Solution solution) const {
  return {over(std::move(solution.column_value), column_),
          times(std::move(solution.reduced_cost), column_),
          times(std::move(solution.row_activity), row_), over(std::move(solution.row_dual), row_),
          std::move(solution.basis)};
}

Solution Scaling::restore(Solution solution) const {
  return {times(std::move(solution.column_value), column_),
          over(std::move(solution.reduced_cost), column_),
          over(std::move(solution.row_activity), row_), times(std::move(solution.row_dual), row_),
          std::move(solution.basis)};
}

Certificate Scaling::restore(Certificate certificate) const {
  return {times(std::move(certificate.dual_ray), row_),
          times(std::move(certificate.primal_ray), column_)};
}

}  // namespace dikin
