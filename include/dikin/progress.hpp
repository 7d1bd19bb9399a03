#pragma once

#include <cstdint>
#include <functional>
#include <vector>

namespace dikin {

enum class Phase { barrier, crossover, simplex };

/// The state of a running solve. The measures describe the presolved model; one that the phase
/// does not compute is 0.
struct Progress {
  Phase phase = Phase::barrier;
  std::int64_t iteration = 0;
  double primal_objective = 0;
  double dual_objective = 0;
  double primal_infeasibility = 0;
  double dual_infeasibility = 0;
  double complementarity = 0;  ///< The barrier's mu.
  double seconds = 0;
  /// Computes the current column values of the user's model. Valid during the callback only.
  std::function<std::vector<double>()> column_values;
};

/// Returns false to cancel the solve. Always called on the thread that called solve().
using ProgressCallback = std::function<bool(const Progress&)>;

}  // namespace dikin
