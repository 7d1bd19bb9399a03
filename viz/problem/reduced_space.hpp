#pragma once

#include <optional>

#include "viz/problem/region.hpp"

namespace dikin::viz {

/// A problem whose region is flat, in the fewer variables in which it has an interior. Each
/// equation eliminates one, and so does each inequality that every point meets exactly.
struct ReducedSpace {
  Problem problem;
  Region region;
  AffineMap lift;  ///< To the variables of the flat problem.

  [[nodiscard]] Curve lifted(const Curve& curve) const;
  /// Moves a run's points, ellipses, curves and ray into the flat problem's variables.
  void lift_into(Trace& trace) const;
};

/// Empty if the region is not flat, or is a single point.
std::optional<ReducedSpace> reduced_space(const Problem& problem, const Region& region);

}  // namespace dikin::viz
