#pragma once

#include <span>

#include "dikin/model.hpp"
#include "solver/linalg/basic/sums.hpp"

/// A ray must be exact but for the rounding of its own sums, and its margin clear of rounding. A
/// sum passes for zero below the share `cancelled` of its terms' magnitudes. Any share but the
/// default only screens for rays that are worth refining.
namespace dikin {

/// Every point misses some bound or row by at least this much. 0 if the ray proves nothing.
double proven_violation(const Model& model, std::span<const double> dual_ray,
                        double cancelled = kSumRounding);

inline bool proves_infeasible(const Model& model, std::span<const double> dual_ray,
                              double cancelled = kSumRounding) {
  return proven_violation(model, dual_ray, cancelled) > 0;
}

/// Whether no bound blocks the direction, Q is flat along it, and it improves the objective.
bool is_improving_ray(const Model& model, std::span<const double> primal_ray,
                      double cancelled = kSumRounding);

}  // namespace dikin
