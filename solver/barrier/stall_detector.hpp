#pragma once

#include <array>

#include "solver/barrier/measures.hpp"

namespace dikin {

/// Notices when a barrier method has stopped getting anywhere. Progress is a new low, by a clear
/// margin, in an infeasibility or in the complementarity, as long as that one still matters.
class StallDetector {
 public:
  explicit StallDetector(double tolerance) : tolerance_(tolerance) {}

  /// Call once for each iterate. `tau` is the factor by which the homogeneous method's point has
  /// been normalised in all, and 1 for Mehrotra's.
  bool is_stalled(const Measures& measures, double tau);

 private:
  double tolerance_;
  std::array<double, 3> lowest_ = {kInfinity, kInfinity, kInfinity};
  double first_complementarity_ = 0;
  double least_error_ = kInfinity;
  int idle_iterations_ = 0;
};

}  // namespace dikin
