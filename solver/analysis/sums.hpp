#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "solver/core/double_double.hpp"

namespace dikin {

/// A sum and its largest term, which is the scale of its rounding error.
struct Sum {
  double total = 0;
  double size = 0;

  void add(double term) {
    total += term;
    size = std::max(size, std::abs(term));
  }
  void add(double a, double b) { add(a * b); }
};

/// Adds up finite products as if in double-double, at half the cost (Ogita, Rump and Oishi 2005).
class Accumulator {
 public:
  Accumulator(DoubleDouble start = {}) : high_(start.high), low_(start.low) {}

  void add(double a, DoubleDouble b) {
    const DoubleDouble product = DoubleDouble::product(a, b.high);
    const DoubleDouble sum = DoubleDouble::sum(high_, product.high);
    high_ = sum.high;
    low_ += sum.low + (product.low + a * b.low);
  }
  [[nodiscard]] DoubleDouble total() const { return DoubleDouble::sum(high_, low_); }

 private:
  double high_;
  double low_;
};

/// A sum of products that is itself free of rounding, and the sizes of its nonzero terms.
struct WideSum {
  DoubleDouble total;
  double magnitude = 0;  ///< The sum of their absolute values.
  double least = kInfinity;

  void add(double a, double b) {
    if (a == 0 || b == 0) return;
    const DoubleDouble term = DoubleDouble::product(a, b);
    total += term;
    magnitude += std::abs(term.high);
    least = std::min(least, std::abs(term.high));
  }
};

/// Ax.
template <class Total = Sum>
std::vector<Total> row_sums(const SparseMatrix& matrix, std::span<const double> x) {
  std::vector<Total> sums(matrix.rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] == 0) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      sums[matrix.index[p]].add(matrix.value[p], x[j]);
    }
  }
  return sums;
}

/// One entry of A'y.
template <class Total = Sum>
Total column_sum(const SparseMatrix& matrix, Index column, std::span<const double> y) {
  Total sum;
  for (Offset p = matrix.start[column]; p < matrix.start[column + 1]; ++p) {
    sum.add(matrix.value[p], y[matrix.index[p]]);
  }
  return sum;
}

/// A row's dual, or a column's reduced cost as the duals imply it.
struct Multiplier {
  double value = 0;
  double size = 0;       ///< The largest term, with Qx as one. 0 for a dual, which is no sum.
  double magnitude = 0;  ///< The sum of all products' absolute values.
};

/// Variable k is a column, or a row after the columns.
inline Multiplier multiplier_of(const Model& model, const Solution& solution, Index k) {
  if (k >= model.columns()) return {solution.row_dual[k - model.columns()]};
  Multiplier z{model.cost[k], std::abs(model.cost[k]), std::abs(model.cost[k])};
  const SparseMatrix& matrix = model.matrix;
  for (Offset p = matrix.start[k]; p < matrix.start[k + 1]; ++p) {
    const double term = matrix.value[p] * solution.row_dual[matrix.index[p]];
    z = {z.value - term, std::max(z.size, std::abs(term)), z.magnitude + std::abs(term)};
  }
  if (!model.is_quadratic()) return z;
  double slope = 0;
  for (Offset p = model.hessian.start[k]; p < model.hessian.start[k + 1]; ++p) {
    const double term = model.hessian.value[p] * solution.column_value[model.hessian.index[p]];
    slope += term;
    z.magnitude += std::abs(term);
  }
  return {z.value + slope, std::max(z.size, std::abs(slope)), z.magnitude};
}

inline bool is_finite_vector(std::span<const double> values, Index size) {
  return std::ssize(values) == size &&
         std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); });
}

}  // namespace dikin
