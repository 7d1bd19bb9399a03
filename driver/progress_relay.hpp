#pragma once

#include <functional>

#include "solver/transform/transformed.hpp"

namespace dikin {

/// While it lives, what algorithms report on a derived model reaches the log and the listener in
/// the terms of the model that it was derived from.
class ProgressRelay {
 public:
  /// `objective_factor` is the derived objective over the other. `translate` runs only if anyone
  /// listens.
  ProgressRelay(Context& context, double objective_factor,
                std::function<void(Progress&)> translate);
  ProgressRelay(Context& context, const Transformed& form);
  ~ProgressRelay();
  ProgressRelay(const ProgressRelay&) = delete;
  ProgressRelay& operator=(const ProgressRelay&) = delete;

 private:
  Context& context_;
  double objective_factor_;
  ProgressCallback listener_;
};

}  // namespace dikin
