#pragma once

#include <optional>

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Whether a convex QP has an optimum is a matter of two LPs, whose vertices give rays that are
/// exact but for rounding. It is infeasible if its constraints are. Otherwise it is unbounded if
/// some d in their recession cone has Qd = 0 and improves c'd. Each LP is solved at most once.
///
/// Outcomes describe the user's model. Both calls throw Stopped.
class LinearTests {
 public:
  explicit LinearTests(const Job& job) : job_(job) {}

  std::optional<Outcome> infeasibility();
  /// With an improving ray, the verdict is `unbounded` or `infeasible`.
  std::optional<Outcome> unboundedness();

 private:
  const Result& solve_once(std::optional<Result>& result, Model (*build)(const Model&),
                           std::string_view question);
  const Result& constraints();

  const Job& job_;
  std::optional<Result> constraints_;
  std::optional<Result> cone_;
};

}  // namespace dikin
