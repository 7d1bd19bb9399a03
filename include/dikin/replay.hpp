#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"

namespace dikin {

struct ReplayOptions {
  /// Names as `dikin viz --list` prints them. If empty, a few methods that suit the problem.
  std::vector<std::string> methods;
  /// One value for each column, strictly inside the region. If empty, such a point is found.
  std::vector<double> start;
  /// Show the relaxation of a model with integer columns, and say so on the page.
  bool relax_integers = false;
};

/// Runs classical methods on a small model and returns one self-contained HTML document that
/// replays them. Throws InputError for an unknown method, a start of the wrong length, a model
/// too large to show, or integer columns whose relaxation was not asked for.
std::string replay(const Model& model, const ReplayOptions& options = {});

/// The same for a named example, such as "textbook" or "klee-minty(3)".
std::string replay_example(const std::string& example, const ReplayOptions& options = {});

}  // namespace dikin
