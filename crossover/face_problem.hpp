#pragma once

#include <functional>
#include <optional>

#include "crossover/face_point.hpp"

/// A face of many dimensions takes as many pushes. But under a random objective its optimum is a
/// single vertex, which the barrier approaches in a number of steps that hardly depends on the
/// dimension (Ge, Wang, Xiong and Ye, "From an interior point to a corner point").
namespace dikin {

/// The barrier, as crossover may call on it.
struct FaceSolver {
  /// Returns an interior optimum of the LP, or nothing if it fails or expects to need more work
  /// than `budget`. Throws Stopped.
  std::function<std::optional<Solution>(const Model& problem, double budget)> solve;
  /// The expected work for a problem as large as the whole model.
  double work = kInfinity;
};

/// Which half of the optimal face: the values, or the reduced costs.
enum class Face : std::uint8_t { primal, dual };

/// The work that approach_vertex() is likely to take.
double price_of_approach(const Model& model, const FacePoint& point, Face face,
                         const FaceSolver& solver);

/// Moves that half of the point close to a vertex, and keeps the other half as it is. Returns
/// false, with nothing changed, if the solver has no answer within the budget.
bool approach_vertex(const Model& model, FacePoint& point, Face face, const FaceSolver& solver,
                     double budget);

}  // namespace dikin
