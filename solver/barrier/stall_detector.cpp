#include "solver/barrier/stall_detector.hpp"

#include <cmath>

namespace dikin {
namespace {

constexpr double kClearProgress = 0.9;
/// Idle iterations that make a stall: far from the optimum a method may recover, but near it
/// rounding is to blame.
constexpr int kPatienceFar = 15;
constexpr int kPatienceNear = 5;
constexpr double kNearError = 1e-6;
/// A measure this far below the tolerance cannot be what holds the method back.
constexpr double kBelowTolerance = 1e-4;
/// Complementarity that has fallen or risen by these factors has left the range of arithmetic.
constexpr double kExhausted = 1e-45;
constexpr double kDiverged = 1e20;

}  // namespace

bool StallDetector::is_stalled(const Measures& measures, double tau) {
  const double complementarity = measures.complementarity * tau * tau;
  if (first_complementarity_ == 0) first_complementarity_ = complementarity;
  if (complementarity < kExhausted * first_complementarity_ ||
      complementarity > kDiverged * first_complementarity_) {
    return true;
  }

  const std::array values = {measures.primal_error * tau, measures.dual_error * tau,
                             complementarity};
  const std::array relative = {
      measures.primal_error, measures.dual_error,
      measures.complementarity / (1 + std::abs(measures.primal_objective))};
  ++idle_iterations_;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (!(values[k] < kClearProgress * lowest_[k])) continue;
    lowest_[k] = values[k];
    if (relative[k] > kBelowTolerance * tolerance_) idle_iterations_ = 0;
  }
  least_error_ = std::min(least_error_, measures.worst_error());
  return idle_iterations_ >= (least_error_ < kNearError ? kPatienceNear : kPatienceFar);
}

}  // namespace dikin
