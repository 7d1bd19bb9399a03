#pragma once

#include "api/pipeline/reformulation.hpp"

namespace dikin {

/// While it lives, the points and objective values that algorithms report on a reformulation reach
/// the log and the listener as those of the user's model.
class ProgressRelay {
 public:
  ProgressRelay(Context& context, const Reformulation& form);
  ~ProgressRelay();
  ProgressRelay(const ProgressRelay&) = delete;
  ProgressRelay& operator=(const ProgressRelay&) = delete;

 private:
  Context& context_;
  double objective_factor_;
  ProgressCallback listener_;
};

}  // namespace dikin
