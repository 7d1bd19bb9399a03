#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

/// Harris's (1973) ratio test for a step of limited length. Quantities may overshoot their bounds
/// by kOvershoot; among those that block within that freedom, the fastest gives the pivot.
class PushRatioTest {
 public:
  struct Blocker {
    Index index;
    double rate;
    double room;

    [[nodiscard]] double step() const { return room > 0 ? room / rate : 0; }
  };

  static constexpr double kOvershoot = 1e-9;
  /// A slower quantity never blocks, since its rate may be rounding error.
  static constexpr double kLeastPivot = 1e-7;

  void start(double full_step) {
    full_step_ = limit_ = full_step;
    blockers_.clear();
  }

  /// A quantity that approaches, at the positive `rate`, a bound that is `room` away.
  void offer(Index index, double rate, double room) {
    if (room <= rate * limit_ && rate >= kLeastPivot) [[unlikely]]
      admit({index, rate, room});
  }

  /// Empty if the full step can be taken.
  [[nodiscard]] std::optional<Blocker> choose() const {
    if (limit_ == full_step_) return std::nullopt;
    std::optional<Blocker> best;
    for (const Blocker& blocker : blockers_) {
      if ((!best || blocker.rate > best->rate) && blocker.step() <= limit_) best = blocker;
    }
    return best;
  }

 private:
  void admit(const Blocker& blocker) {
    limit_ = std::min(limit_, std::max(blocker.room + kOvershoot, 0.0) / blocker.rate);
    blockers_.push_back(blocker);
  }

  double full_step_ = 0;
  double limit_ = 0;
  std::vector<Blocker> blockers_;
};

}  // namespace dikin
