#pragma once

#include <vector>

#include "solver/transform/presolve/dynamic_matrix.hpp"

namespace dikin::presolving {

/// A line that is `ratio` times the first line of its kind.
struct Multiple {
  Index leader;
  Index line;
  double ratio;
};

/// Finds the nonempty lines that are multiples of an earlier one, by hashing, in order of leader.
/// `width` is the number of crossing lines.
std::vector<Multiple> find_multiples(const Lines& lines, Index width, ThreadPool& pool);

}  // namespace dikin::presolving
