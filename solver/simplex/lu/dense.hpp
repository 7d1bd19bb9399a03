#pragma once

#include <vector>

#include "solver/runtime/context.hpp"
#include "solver/simplex/lu/elimination.hpp"

namespace dikin::inline DIKIN_PRECISION::lu {

struct DenseMatrix {
  std::vector<Index> row;     ///< The original number of each row.
  std::vector<Index> column;  ///< The original number of each column.
  std::vector<Real> value;    ///< By columns.
};

/// Blocked elimination with partial pivoting. Unlike LAPACK's, it passes over a column that has no
/// entry above `least_pivot` left, without spending a row on it. Throws Stopped.
void eliminate_dense(DenseMatrix matrix, double least_pivot, const Context& context,
                     Elimination& steps);

}  // namespace dikin::inline DIKIN_PRECISION::lu
