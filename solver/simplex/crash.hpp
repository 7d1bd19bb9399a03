#pragma once

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "solver/simplex/precision.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

/// A triangular basis in which columns without a cost stand in for the row variables of equations,
/// each of which would take a pivot to remove (after Bixby 1992). Its duals are zero, as are those
/// of the basis of the row variables.
Basis crash_basis(const Model& model);

}  // namespace dikin::inline DIKIN_PRECISION::simplex
