#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/core/double_double.hpp"

namespace dikin {

/// A sum of products, as accurate as if it were taken in twice the precision (Ogita, Rump and Oishi
/// 2005). A stiff Q needs it: the terms of Qx then cancel to far below their rounding error.
struct ExactSum {
  double high = 0;
  double low = 0;    // The rounding errors of the products and of their sum.
  double terms = 0;  // The sum of their magnitudes.

  void add(double factor, double other) {
    const DoubleDouble product = DoubleDouble::product(factor, other);
    const DoubleDouble sum = DoubleDouble::sum(high, product.high);
    high = sum.high;
    low += sum.low + product.low;
    terms += std::abs(product.high);
  }
  [[nodiscard]] double less(double value) const { return (high - value) + low; }
};

/// Skips the zeros of x, which are most of it where most columns are on a bound.
inline std::vector<ExactSum> exact_product(const SparseMatrix& matrix, Index rows,
                                           std::span<const double> x) {
  std::vector<ExactSum> sums(rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] == 0) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      sums[matrix.index[p]].add(matrix.value[p], x[j]);
    }
  }
  return sums;
}

}  // namespace dikin
