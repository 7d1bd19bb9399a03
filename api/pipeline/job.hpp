#pragma once

#include "dikin/result.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// One call of solve(): what was asked, and the account of what has been spent on it.
struct Job {
  const Model& model;  ///< The user's.
  const Options& options;
  Context& context;
  /// The stages add their iterations and times, and set the method and message.
  Result& account;

  /// Whether the options let the job change from one algorithm to another.
  [[nodiscard]] bool may_switch() const {
    return options.method == Method::automatic || options.method == Method::barrier;
  }

  /// Whether the job is to end at a vertex.
  [[nodiscard]] bool wants_vertex() const {
    return !model.is_quadratic() &&
           (options.crossover || !options.basis.empty() || options.method == Method::dual_simplex ||
            options.method == Method::primal_simplex);
  }
};

}  // namespace dikin
