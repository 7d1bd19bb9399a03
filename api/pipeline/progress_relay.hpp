#pragma once

#include "api/pipeline/reformulation.hpp"

namespace dikin {

/// While it lives, the points that algorithms report on a reformulation reach the context's
/// listener as points of the user's model.
class ProgressRelay {
 public:
  ProgressRelay(Context& context, const Reformulation& form);
  ~ProgressRelay();
  ProgressRelay(const ProgressRelay&) = delete;
  ProgressRelay& operator=(const ProgressRelay&) = delete;

 private:
  Context& context_;
  ProgressCallback listener_;
};

}  // namespace dikin
