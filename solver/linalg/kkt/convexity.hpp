#pragma once

#include <vector>

#include "solver/runtime/context.hpp"

namespace dikin {

struct Convexity {
  /// Q + shift diag(Q) is positive semidefinite. 0 if Q is, but for the rounding of arithmetic.
  double shift = 0;
  /// Empty, or the columns of a direction of negative curvature that the rounding of Q's entries
  /// cannot explain; those with most weight in it first.
  std::vector<Index> concave_columns;
};

/// Examines Q = sign * `matrix`, which is symmetric. Its entries are taken to be rounded to the
/// digits that they show, but to at least five and at most seven. Throws Stopped.
Convexity assess_convexity(const SparseMatrix& matrix, double sign, Context& context);

}  // namespace dikin
