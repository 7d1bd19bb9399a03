#pragma once

#include <cstdint>
#include <optional>
#include <span>

#include "solver/model/outcome.hpp"
#include "solver/runtime/context.hpp"

namespace dikin {

/// Lemke's method, in double-double, for a scaled convex QP that minimises. The conditions are
///
///     [ Q  -A' ] [x]   [z]   [c]
///     [ A   0  ] [y] - [s] + [0] = 0,
///
/// where each value (x or s) keeps its bounds, and has a multiplier (z or y) only on a bound. A
/// basis holds one of each such pair. The point and the active set of `start` meet all of this but
/// for a residual r. The method follows the solutions for the residual t r as t falls to 0: a basic
/// variable that reaches its limit leaves, and its partner enters.
///
/// Each basis is nonsingular, so no regularisation can hide a distant optimum. The path is followed
/// again from its end while that leaves a residual, which is iterative refinement.
///
/// A column or row that depends on the others may miss its equation by rounding, but a column by no
/// more than its `dual_tolerance`.
///
/// The outcome is `optimal` with an active set, or the reason to stop, or `numerical_trouble` if
/// the path runs off to infinity. Its pivots count as crossover's.
Outcome pivot_to_optimum(const Model& model, const Outcome& start,
                         std::span<const double> dual_tolerance,
                         std::optional<std::int64_t> most_pivots, Context& context);

}  // namespace dikin
