#pragma once

#include "solver/refine/exact/exact_simplex.hpp"

namespace dikin {

/// Moves `vertex` to a basis that proves the exact answer, or misses that by at most `negligible`.
/// `model` is `rounded` in exact numbers, and has no crossed bounds. Throws Stopped.
///
/// Each round solves the Correction at the exact values of the basis, with its violations magnified
/// to about one. The exact simplex settles whatever a few such rounds do not.
ExactAnswer refine_exactly(const Model& rounded, const RationalModel& model, ExactVertex& vertex,
                           double negligible, Context& context);

}  // namespace dikin
