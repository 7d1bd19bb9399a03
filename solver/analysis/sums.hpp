#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

/// A sum and its largest term, which is the scale of its rounding error.
struct Sum {
  double total = 0;
  double size = 0;

  void add(double term) {
    total += term;
    size = std::max(size, std::abs(term));
  }
};

/// Ax.
inline std::vector<Sum> row_sums(const SparseMatrix& matrix, std::span<const double> x) {
  std::vector<Sum> sums(matrix.rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] == 0) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      sums[matrix.index[p]].add(matrix.value[p] * x[j]);
    }
  }
  return sums;
}

/// One entry of A'y.
inline Sum column_sum(const SparseMatrix& matrix, Index column, std::span<const double> y) {
  Sum sum;
  for (Offset p = matrix.start[column]; p < matrix.start[column + 1]; ++p) {
    sum.add(matrix.value[p] * y[matrix.index[p]]);
  }
  return sum;
}

inline bool is_finite_vector(std::span<const double> values, Index size) {
  return std::ssize(values) == size &&
         std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); });
}

}  // namespace dikin
