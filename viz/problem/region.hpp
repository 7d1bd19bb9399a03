#pragma once

#include <optional>
#include <string>

#include "viz/problem/problem.hpp"

namespace dikin::viz {

/// What kind of set the constraints describe. Each fault is a sentence that names its cause, and is
/// empty if the region does not have it.
struct Region {
  std::string empty;
  std::string flat;
  std::string unbounded;
  bool has_corners = true;         ///< False if the region holds a whole line.
  bool has_bounded_slices = true;  ///< The linear cost rises along every ray of the region.
  std::optional<Vector> interior;  ///< Satisfies the equations, and the inequalities strictly.
};

Region examine_region(const Problem& problem);

/// Why `columns`, a point of the model, is not strictly inside the region. Empty if it is.
std::string start_fault(const Problem& problem, const Vector& columns);

}  // namespace dikin::viz
