#pragma once

#include <cstdint>
#include <optional>

#include "solver/analysis/check.hpp"
#include "solver/core/context.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Settles a claim about an LP of either sense, from the claim's basis if it has one.
///
/// A basis goes through the forward check of refined_vertex.hpp. While that leaves a doubt, each
/// rung corrects the basis as far as it can, and may change the status:
///
///   1. Iterative refinement, with the simplex in double.
///   2. The same with the simplex and all factors in double-double (Eifler, Nicolas-Thouvenin and
///      Gleixner 2024).
///   3. Rational arithmetic.
///
/// A verdict that is returned has passed the rule of check.hpp. Any other status comes with the
/// last point reached. The iterations are the ladder's own, and at most `most_pivots`.
Outcome settle(const Model& model, Outcome claim, const Limits& limits,
               std::optional<std::int64_t> most_pivots, Context& context);

}  // namespace dikin
