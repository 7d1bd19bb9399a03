#pragma once

#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"

/// Products with one column of Q. The columns of a covariance or Gram matrix have no gaps, and are
/// read as dense vectors.
namespace dikin {

/// Empty if the column has a gap, or is too short to gain.
inline std::span<const double> dense_column(const SparseMatrix& hessian, Index column) {
  constexpr Index kLeastLength = 16;
  const Offset first = hessian.start[column];
  const Index length = hessian.length(column);
  if (length < kLeastLength || hessian.index[first + length - 1] - hessian.index[first] >= length) {
    return {};
  }
  return std::span(hessian.value).subspan(first, length);
}

/// Entry `column` of Qx.
inline double curvature_dot(const SparseMatrix& hessian, Index column, std::span<const double> x) {
  const std::span<const double> entries = dense_column(hessian, column);
  if (entries.empty()) return column_dot(hessian, column, x);
  return dot(entries, x.subspan(hessian.index[hessian.start[column]]));
}

/// target += factor * column.
inline void add_curvature(const SparseMatrix& hessian, Index column, double factor,
                          std::span<double> target) {
  const std::span<const double> entries = dense_column(hessian, column);
  if (entries.empty()) return add_column(hessian, column, factor, target);
  add_scaled(target.subspan(hessian.index[hessian.start[column]], entries.size()), factor, entries);
}

}  // namespace dikin
