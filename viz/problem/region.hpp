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
  std::vector<Index> tight_walls;  ///< Without such a point: inequalities that always hold exactly.
};

/// "a, b and c", with a count in place of the end of a long list.
std::string listed(std::vector<std::string> names);

/// The same constraints with normals of length 1, so that a slack is a distance.
Rows normalised(Rows rows);

Region examine_region(const Problem& problem);

/// Why `columns`, a point of the model, is not strictly inside the region. Empty if it is.
std::string start_fault(const Problem& problem, const Vector& columns);

}  // namespace dikin::viz
