#pragma once

#include "solver/runtime/uniform_sequence.hpp"
#include "solver/simplex/tableau/tableau.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

/// Small random changes of costs and bounds that break the ties of a degenerate model. They only
/// ever add to the feasibility that a method maintains. The sequence is the same in every run.
class Perturbation {
 public:
  explicit Perturbation(Tableau& tableau) : tableau_(tableau) {}

  /// Makes each nonbasic variable less attractive. Keeps the reduced costs current.
  void perturb_costs();
  /// Shifts the cost of a nonbasic variable so that its reduced cost is just feasible.
  void shift_cost(Index j);
  /// Moves the bounds of the basic variable outwards, unless it is fixed.
  void widen_bounds(Index position);
  /// Makes later changes smaller, so that repeated clean-ups converge.
  void weaken() { strength_ *= 0.1; }
  /// For another solve, of a model whose costs may have changed.
  void restart() {
    strength_ = 1;
    typical_cost_ = 0;
  }

 private:
  /// Uniform in [1, 2).
  double next_factor();

  Tableau& tableau_;
  double typical_cost_ = 0;  ///< 0 until it is needed.
  double strength_ = 1;
  UniformSequence random_;
};

}  // namespace dikin::inline DIKIN_PRECISION::simplex
