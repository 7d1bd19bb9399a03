#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/linalg/basic/double_double.hpp"

/// The helpers of dense.hpp and sparse.hpp, for vectors in double-double.
namespace dikin {

inline DoubleDouble column_dot(const SparseMatrix& matrix, Index column,
                               std::span<const DoubleDouble> dense) {
  DoubleDouble sum;
  for (Offset p = matrix.start[column]; p < matrix.start[column + 1]; ++p) {
    const DoubleDouble entry = dense[matrix.index[p]];
    if (entry.high != 0) sum += entry * matrix.value[p];
  }
  return sum;
}

inline void add_column(const SparseMatrix& matrix, Index column, DoubleDouble factor,
                       std::span<DoubleDouble> dense) {
  for (Offset p = matrix.start[column]; p < matrix.start[column + 1]; ++p) {
    dense[matrix.index[p]] += factor * matrix.value[p];
  }
}

inline DoubleDouble largest_magnitude(std::span<const DoubleDouble> values) {
  DoubleDouble largest;
  for (const DoubleDouble value : values) largest = std::max(largest, abs(value));
  return largest;
}

inline std::vector<double> rounded(std::span<const DoubleDouble> values) {
  std::vector<double> nearest(values.size());
  std::ranges::transform(values, nearest.begin(), &DoubleDouble::high);
  return nearest;
}

inline std::vector<double> rounded(std::span<const double> values) {
  return {values.begin(), values.end()};
}

}  // namespace dikin
