#pragma once

#include <cstdint>

#include "solver/analysis/exact/exact_simplex.hpp"

namespace dikin {

/// Moves `vertex` to a basis that proves the exact answer, and counts the pivots. `model` is
/// `rounded` in exact numbers, and has no crossed bounds. Throws Stopped.
///
/// Iterative refinement (Gleixner, Steffy and Wolter 2016) moves the origin to the exact primal and
/// dual values x and z of the basis, and magnifies their violations to about one:
///
///     minimise Dz'd   subject to   [A -I] d = 0,   P (lower - x) <= d <= P (upper - x).
///
/// That LP has the same optimal bases, and the floating-point simplex can see what is wrong with
/// this one. The exact simplex settles whatever a few such rounds do not.
ExactAnswer refine(const Model& rounded, const RationalModel& model, ExactVertex& vertex,
                   std::int64_t& pivots, Context& context);

}  // namespace dikin
