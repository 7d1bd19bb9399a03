#pragma once

#include "solver/simplex/tableau/tableau.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

/// Replaces infinite bounds of columns by those that the rows imply, so that the dual method can
/// flip these columns where it would have had to pivot. The new bounds are a little too wide: no
/// feasible point touches them, so an optimal basis is also one of the model.
void add_implied_bounds(Tableau& tableau);

}  // namespace dikin::inline DIKIN_PRECISION::simplex
