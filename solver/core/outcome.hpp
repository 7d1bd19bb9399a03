#pragma once

#include "dikin/result.hpp"

namespace dikin {

/// What an algorithm claims about the model that it was given, which always minimises. The claim
/// is unchecked: only the last step of the pipeline passes it on to the user.
struct Outcome {
  Status status = Status::numerical_trouble;
  Solution solution;  ///< The last or best point, in full, whatever the status.
  Certificate certificate;
  Iterations iterations;
};

}  // namespace dikin
