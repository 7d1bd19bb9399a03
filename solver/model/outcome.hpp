#pragma once

#include "dikin/result.hpp"

namespace dikin {

/// What an algorithm claims about the model that it was given, which always minimises. The claim
/// is unchecked: only the driver passes it on to the user.
struct Outcome {
  Status status = Status::numerical_trouble;
  Solution solution;  ///< The last or best point, in full, whatever the status.
  Certificate certificate;
  Iterations iterations;
  ActiveSet active_set{};  ///< Of a QP's point, if it was found on one.
};

/// Whether a limit, an interrupt or a lack of memory has ended the run, and not a verdict or stall.
constexpr bool is_stopped(Status status) {
  return !is_proven(status) && status != Status::numerical_trouble;
}

/// What the barrier or the first-order method has reached.
struct InteriorOutcome {
  /// `unbounded` claims only the improving ray, not a feasible point. A stall or divergence is
  /// `numerical_trouble`. Without a verdict, the solution is the best iterate.
  Outcome outcome;
  double error = kInfinity;  ///< The worst of the three stopping tests at that solution.
};

}  // namespace dikin
