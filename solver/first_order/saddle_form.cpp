#include "solver/first_order/saddle_form.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"

namespace dikin::first_order {
namespace {

constexpr int kEquilibrations = 6;

/// Divides each row and each column by the root of its entries' magnitudes, as `fold` gathers them.
template <class Fold>
void equilibrate(SaddleForm& form, const Fold& fold) {
  SparseMatrix& matrix = form.scaled.matrix;
  std::vector<double> row(matrix.rows);
  std::vector<double> column(matrix.columns);
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      row[matrix.index[p]] = fold(row[matrix.index[p]], std::abs(matrix.value[p]));
      column[j] = fold(column[j], std::abs(matrix.value[p]));
    }
  }
  const auto invert = [](std::vector<double>& sizes, std::vector<double>& factors) {
    for (std::size_t k = 0; k < sizes.size(); ++k) {
      factors[k] *= sizes[k] = sizes[k] > 0 ? 1 / std::sqrt(sizes[k]) : 1;
    }
  };
  invert(row, form.row_factor);
  invert(column, form.column_factor);
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      matrix.value[p] *= row[matrix.index[p]] * column[j];
    }
  }
}

std::vector<double> entrywise_product(std::span<const double> a, std::span<const double> b) {
  std::vector<double> product(a.size());
  std::ranges::transform(a, b, product.begin(), std::multiplies());
  return product;
}

}  // namespace

double norm_of_row_bounds(const Model& model) {
  double squares = 0;
  const auto finite = [](double bound) { return std::isfinite(bound) ? bound * bound : 0; };
  for (Index i = 0; i < model.rows(); ++i) {
    squares += std::max(finite(model.row_lower[i]), finite(model.row_upper[i]));
  }
  return std::sqrt(squares);
}

SaddleForm::SaddleForm(const Model& lp)
    : model(lp),
      scaled(lp),
      row_factor(lp.rows(), 1),
      column_factor(lp.columns(), 1),
      cost_norm(norm(lp.cost)),
      rhs_norm(norm_of_row_bounds(lp)) {
  for (int pass = 0; pass < kEquilibrations; ++pass) {
    equilibrate(*this, [](double a, double b) { return std::max(a, b); });
  }
  equilibrate(*this, std::plus());
  by_row = transpose(scaled.matrix);
  scaled.cost = entrywise_product(lp.cost, column_factor);
  scaled.row_lower = entrywise_product(lp.row_lower, row_factor);
  scaled.row_upper = entrywise_product(lp.row_upper, row_factor);
  for (Index j = 0; j < lp.columns(); ++j) {
    scaled.column_lower[j] /= column_factor[j];
    scaled.column_upper[j] /= column_factor[j];
  }
}

std::vector<double> SaddleForm::columns_of_model(std::span<const double> x) const {
  return entrywise_product(x, column_factor);
}

std::vector<double> SaddleForm::rows_of_model(std::span<const double> y) const {
  return entrywise_product(y, row_factor);
}

Solution SaddleForm::solution(std::span<const double> x, std::span<const double> y) const {
  Solution point{columns_of_model(x), model.cost, {}, rows_of_model(y), {}};
  for (Index j = 0; j < model.columns(); ++j) {
    // The factors are no powers of two, so a value on a bound must be put back on it.
    if (x[j] == scaled.column_lower[j]) point.column_value[j] = model.column_lower[j];
    if (x[j] == scaled.column_upper[j]) point.column_value[j] = model.column_upper[j];
    point.reduced_cost[j] -= column_dot(model.matrix, j, point.row_dual);
  }
  point.row_activity = multiply(model.matrix, point.column_value);
  return point;
}

}  // namespace dikin::first_order
