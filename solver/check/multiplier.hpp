#pragma once

#include <algorithm>
#include <cmath>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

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

}  // namespace dikin
