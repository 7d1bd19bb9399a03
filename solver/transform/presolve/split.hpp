#pragma once

#include "solver/transform/presolve/journal.hpp"

namespace dikin::presolving {

struct Split {
  Position first;
  Position second;
};

/// Divides a variable that stood for the sum of two, with the given bounds, between them.
/// At a vertex, as many of the two are basic as the sum was; a free nonbasic sum must equal the sum
/// of the anchors. Elsewhere both take the status of the sum, and `second` stays within its bounds.
Split split_sum(const Point& point, Position sum, Interval first, Interval second);

}  // namespace dikin::presolving
