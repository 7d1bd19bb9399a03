#pragma once

#include <span>

#include "dikin/result.hpp"

/// The proofs behind the three verdicts. They take a model of either sense, and trust nothing but
/// the column values, row duals and rays that they are given.
namespace dikin {

/// The largest relative residual that an optimum may have.
inline constexpr double kProofTolerance = 5e-7;
/// A multiplier this small beside its terms is rounding error and presses on no bound.
inline constexpr double kMultiplierNoise = 1e-14;

/// offset + cost'x + x'Qx/2.
double objective_value(const Model& model, std::span<const double> x);

/// primal: the worst bound violation, over 1 + the largest term of its row.
/// dual:   the worst multiplier that presses on an infinite bound, over 1 + the largest term of
///         its column.
/// gap:    the sum of |multiplier| |distance to the bound it presses on|, over 1 + |objective|.
///         This is the duality gap with no cancellation allowed between its terms.
///
/// A point without a basis is allowed errors on the scale of the model's right-hand sides and
/// costs, since an interior method cannot do better. A point that is not finite has infinite ones.
Residuals measure_residuals(const Model& model, const Solution& solution,
                            double noise = kMultiplierNoise);

LargestViolation largest_violation(const Model& model, const Solution& solution);

/// All residuals are within the tolerance and, if there is a basis, it has one basic variable for
/// each row and the others stand on the bounds that it names.
bool proves_optimal(const Model& model, const Solution& solution,
                    double tolerance = kProofTolerance);

/// The ray is exact for a matrix within a relative 1e-9 of the model's, entry by entry, and its
/// margin is clear of rounding. An entry that is drowned in every cancelled sum adds nothing to the
/// margin. Noise that cancels against other noise is not recognised.
bool proves_infeasible(const Model& model, std::span<const double> dual_ray);

/// Likewise, for a direction that no bound blocks and that improves the objective.
bool is_improving_ray(const Model& model, std::span<const double> primal_ray);

/// The point is feasible, row by row, and the ray is improving.
bool proves_unbounded(const Model& model, std::span<const double> point,
                      std::span<const double> primal_ray);

}  // namespace dikin
