#pragma once

#include <memory>
#include <optional>

#include "driver/start_memory.hpp"
#include "solver/model/outcome.hpp"
#include "solver/runtime/context.hpp"

namespace dikin {

class WarmSimplex;
class WarmActiveSet;

/// What the solves of one Problem have in common.
class Workspace {
 public:
  /// For an edit of Q or the sense, or of the model's size.
  void forget_quadratic() {
    convexifying_shift.reset();
    active_set.reset();
  }
  /// For an edit of A other than appending rows and columns.
  void forget_matrix() {
    forget_quadratic();
    simplex.reset();
  }

  /// Made anew for each solve, but always here, since `simplex` refers to it.
  std::optional<Context> context;

  std::shared_ptr<WarmSimplex> simplex;
  double last_cold_work = 0;
  StartMemory starts;

  std::optional<double> convexifying_shift;
  bool is_convexified = false;  ///< Whether `active_set` holds the shifted Q.
  std::shared_ptr<const WarmActiveSet> active_set;
  /// The optimum of a similar QP of this size, with or without its active set.
  std::shared_ptr<const Outcome> quadratic_start;
};

}  // namespace dikin
