#pragma once

#include "solver/analysis/exact/exact_simplex.hpp"

namespace dikin {

/// Moves `vertex` to a basis that proves the exact answer, and counts the pivots. `model` is
/// `rounded` in exact numbers, and has no crossed bounds. Throws Stopped.
///
/// Each round solves the Correction at the exact values of the basis, with its violations magnified
/// to about one. The exact simplex settles whatever a few such rounds do not.
ExactAnswer refine(const Model& rounded, const RationalModel& model, ExactVertex& vertex,
                   PivotCount& pivots, Context& context);

}  // namespace dikin
