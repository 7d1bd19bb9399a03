#pragma once

#include "dikin/model.hpp"
#include "solver/core/context.hpp"
#include "solver/core/outcome.hpp"

/// Remedies for an optimal vertex whose proof fails by rounding error alone. Each returns only a
/// claim, which the caller must check.
namespace dikin {

/// Move the values that are within rounding error of a bound onto it, and likewise duals to zero.
/// That error follows the largest of them, but the check weighs each line by its own terms.
/// A value beyond a bound moves onto it too.
Solution without_primal_noise(const Model& model, Solution vertex);
Solution without_dual_noise(Solution vertex);

/// Finds duals for an optimal vertex of a minimising LP whose multipliers press on no distant
/// bound.
///
/// A multiplier that should be zero has rounding error of either sign. Times a bound like 1e12,
/// which users write for infinity, that is a wide duality gap. So each such variable's cost is
/// moved by a little more than that error, and the simplex goes on from the basis. With the true
/// costs, the multipliers then lean towards the near bounds (Jansson 2004).
Outcome lean_duals(const Model& model, const Solution& vertex, std::int64_t most_pivots,
                   Context& context);

}  // namespace dikin
