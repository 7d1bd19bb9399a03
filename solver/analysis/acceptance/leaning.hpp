#pragma once

#include <cstdint>

#include "solver/analysis/acceptance/check.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// A reduced cost that should be zero is rounding error of either sign. Times a bound like 1e9,
/// that is a wide duality gap for whoever checks the proof in double. This moves the duals of an
/// optimal vertex in their last digits to close it, and leaves the point and the basis as they are.
///
/// - A column with one far bound gets a reduced cost that leans towards the near one, by more than
///   that error (Jansson 2004). The simplex finds such duals in a magnified correction.
/// - A column with two far bounds has no side to lean to, and nor has one on a long edge of optimal
///   points, like a loop in a network. Their reduced costs are made to vanish by snap_duals().
///
/// `vertex` and `judgement` change together, and only for a narrower gap, so that they hold at any
/// stop. Adds to `pivots`. Throws Stopped.
void lean_duals(const Model& model, const Limits& limits, Solution& vertex, Judgement& judgement,
                std::int64_t& pivots, Context& context);

}  // namespace dikin
