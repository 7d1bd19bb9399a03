#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/simplex/precision.hpp"

namespace dikin::inline DIKIN_PRECISION {

/// A dense array that lists its nonzeros, so that work on it costs their number, not its size.
/// index[0..count) names every nonzero of `value` once, in any order.
struct WorkVector {
  explicit WorkVector(Index size) : value(size), index(size + 1) {}

  Real operator[](Index i) const { return value[i]; }
  [[nodiscard]] std::span<const Index> nonzeros() const {
    return {index.data(), static_cast<std::size_t>(count)};
  }

  void clear() {
    if (count > static_cast<Index>(value.size() / 4)) {
      std::fill(value.begin(), value.end(), 0.0);
    } else {
      for (const Index i : nonzeros()) value[i] = 0;
    }
    count = 0;
  }

  void add(Index i, Real term) {
    if (value[i] == 0) index[count++] = i;
    const Real sum = value[i] + term;
    value[i] = sum == 0 ? kCancelled : sum;
  }

  /// Adds a multiple of a column of [A -I].
  void add_variable(const SparseMatrix& matrix, Index variable, Real factor) {
    if (variable >= matrix.columns) return add(variable - matrix.columns, -factor);
    for (Offset p = matrix.start[variable]; p < matrix.start[variable + 1]; ++p) {
      add(matrix.index[p], factor * matrix.value[p]);
    }
  }

  [[nodiscard]] Real squared_norm() const {
    Real sum = 0;
    for (const Index i : nonzeros()) sum += value[i] * value[i];
    return sum;
  }

  /// Stands for a listed entry that has become zero, so that add() does not list it twice.
  static constexpr double kCancelled = 1e-100;

  std::vector<Real> value;
  std::vector<Index> index;
  Index count = 0;
};

}  // namespace dikin::inline DIKIN_PRECISION
