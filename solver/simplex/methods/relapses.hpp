#pragma once

#include <algorithm>
#include <cmath>
#include <utility>

#include "dikin/model.hpp"
#include "solver/simplex/precision.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

/// In exact arithmetic a simplex method never loses ground, and so cannot cycle. With a nearly
/// singular basis, fresh factors can undo its last steps: a repair replaces variables, or the point
/// turns out to be another. This notices that a method is thrown back again and again without
/// getting any further.
class RelapseWatch {
 public:
  /// For each point computed afresh: a measure that the method's steps should only raise.
  void observe(double progress) {
    const double last = std::exchange(last_, progress);
    if (progress < last - kRoundingShare * std::abs(last)) note(last, last - progress);
  }
  /// The method had got as far as `progress`, and has now lost so much of it.
  void note(double progress, double loss) {
    idle_ = progress - best_ > kLeastGain * loss ? 0 : idle_ + 1;
    best_ = std::max(best_, progress);
  }
  [[nodiscard]] bool is_cycling() const { return idle_ > kMostIdleRelapses; }

 private:
  static constexpr int kMostIdleRelapses = 10;
  /// Shifted costs make a cycle drift, so a new best must gain this share of the loss.
  static constexpr double kLeastGain = 0.01;
  /// A fall by this share of the measure may be the error of its computation.
  static constexpr double kRoundingShare = 1e-9;

  double last_ = -kInfinity;
  double best_ = -kInfinity;
  int idle_ = 0;
};

}  // namespace dikin::inline DIKIN_PRECISION::simplex
