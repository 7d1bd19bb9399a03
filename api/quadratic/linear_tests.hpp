#pragma once

#include <optional>
#include <span>

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Whether a convex QP has an optimum is a matter of two LPs, whose vertices give rays that are
/// exact but for rounding. It is infeasible if its constraints are. Otherwise it is unbounded if
/// some d in their recession cone has Qd = 0 and improves c'd. Each LP is solved at most once.
///
/// Outcomes describe the user's model. All calls throw Stopped.
class LinearTests {
 public:
  explicit LinearTests(const Job& job) : job_(job) {}

  std::optional<Outcome> infeasibility();
  /// With an improving ray, the verdict is `unbounded` or `infeasible`.
  std::optional<Outcome> unboundedness();

  /// The constraints may be met within the feasibility tolerance, but not exactly, as with data
  /// like 0.333333. If so, this is the model with its bounds moved to such a point. A dual ray that
  /// excludes that spares the LP.
  std::optional<Model> nearest_feasible_model(std::span<const double> dual_ray);

 private:
  const Result& solve_once(std::optional<Result>& result, Model (*build)(const Model&),
                           std::string_view question);
  const Result& constraints();

  const Job& job_;
  std::optional<Result> constraints_;
  std::optional<Result> cone_;
};

}  // namespace dikin
