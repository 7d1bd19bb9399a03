#pragma once

#include <optional>
#include <string>

#include "io/text/number.hpp"

/// MPS states a ranged row as one side and a width. Adding the two in doubles, as other solvers do,
/// cannot reach every pair of bounds: no double w makes -1.1 + w equal to 1.2. So a width with more
/// digits than any double needs is added exactly, and the writer resorts to one when it must.
namespace dikin::io {

/// The other bound: side - |width| if `downward`, and side + |width| otherwise.
double range_end(Spelled side, Spelled width, bool downward);

struct RangeSpelling {
  bool downward;  ///< The side is the upper bound.
  std::string width;
};

/// The shortest spelling from which range_end() recovers finite bounds lower < upper exactly.
/// Absent if the width would count as infinite.
std::optional<RangeSpelling> spell_range(double lower, double upper);

}  // namespace dikin::io
