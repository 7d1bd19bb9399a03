#pragma once

#include "solver/simplex/precision.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

/// Whether the model has far more columns than rows, nearly all of which would rather be zero.
bool suits_sifting(const Model& model);

/// Solves the model for a small working set of columns, with the others at zero, then exchanges
/// the least attractive of the set for the most attractive outside it, until none attracts (Bixby
/// et al. 1992). A working set that is infeasible takes in the columns that break its ray.
Outcome sift(const Model& model, const SimplexOptions& options, Context& context);

}  // namespace dikin::inline DIKIN_PRECISION::simplex
