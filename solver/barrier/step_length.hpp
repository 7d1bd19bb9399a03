#pragma once

#include "solver/barrier/iterate.hpp"

namespace dikin {

/// Distances to the boundary from one point, along directions and their combinations.
class StepLength {
 public:
  /// All references must outlive this.
  StepLength(const Layout& layout, const Iterate& point, ThreadPool& pool)
      : pairs_(layout.pairs()), point_(point), pool_(pool) {}

  /// Whether primal and dual must take the same step and the same weight.
  void set_coupled(bool coupled) { coupled_ = coupled; }

  /// The longest steps up to 1 that keep the point nonnegative.
  [[nodiscard]] Steps longest(const Iterate& direction) const;

  struct Blend {
    Steps weight;
    Steps length;
  };
  /// Among evenly spaced weights from `least_weight` to 1, those for which direction + weight
  /// corrector allows the longest steps (Colombo and Gondzio 2008). Ties go to the larger weight.
  [[nodiscard]] Blend best_blend(const Iterate& direction, const Iterate& corrector,
                                 double least_weight) const;

  /// x'z + w'v + tau kappa after the steps.
  [[nodiscard]] double complementarity_after(const Iterate& direction, Steps steps) const;

  /// Mehrotra's (1992) rule: stop where the blocking variable's product is a set share of the mean
  /// product. Steps tend to the boundary as the iterates converge.
  [[nodiscard]] Steps interior(const Iterate& direction) const;

 private:
  /// The pair that blocks first, as its value's rate of decrease and its number.
  struct Block {
    double rate = 0;
    Index pair = -1;
  };

  [[nodiscard]] Block first_block(const std::vector<double>& step,
                                  const std::vector<double>& value) const;
  /// The fastest relative decreases of tau and kappa.
  [[nodiscard]] Steps extra_rates(double tau_step, double kappa_step) const;
  [[nodiscard]] Steps lengths(Steps rates) const;

  Range pairs_;
  const Iterate& point_;
  bool coupled_ = false;
  ThreadPool& pool_;
};

}  // namespace dikin
