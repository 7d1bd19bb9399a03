#pragma once

#include <optional>

#include "solver/core/outcome.hpp"
#include "solver/presolve/presolve.hpp"
#include "solver/scaling/scaling.hpp"
#include "solver/scaling/units.hpp"

namespace dikin {

/// The model that the algorithms see, and the way back to the user's: it minimises, has no explicit
/// zeros, and is presolved and scaled as far as asked.
class Reformulation {
 public:
  /// `foldable` is presolved, but keeps the dependent equations of a symmetric LP.
  enum class Depth { plain, scaled, foldable, presolved };

  /// `user` is valid, has no crossed bounds, and must outlive this.
  Reformulation(const Model& user, Depth depth, Context& context);
  Reformulation(const Reformulation&) = delete;
  Reformulation& operator=(const Reformulation&) = delete;

  [[nodiscard]] const Model& model() const { return *model_; }
  /// Its objective over the user's: a power of two, of either sign.
  [[nodiscard]] double objective_factor() const {
    return objective_factor_ * units_.objective_factor();
  }

  /// A limit on the user's objective, as one on that of model().
  [[nodiscard]] double objective_limit(const Options& options) const {
    return options.objective_limit ? objective_factor() * *options.objective_limit : kInfinity;
  }

  /// At Depth::scaled, takes the costs, bounds and sense of an LP with the last one's matrix, and
  /// any rows and columns appended to it. The units stay the first one's, which need not outlive
  /// this then.
  void reread(const Model& user);
  /// At that depth, what takes the rows and the columns of model() to the user's units.
  [[nodiscard]] Certificate scale_factors() const;

  /// The outcome on the user's model, if presolve found that it is infeasible.
  [[nodiscard]] std::optional<Outcome> early_verdict() const;

  /// From model() to the user's.
  [[nodiscard]] Solution restore(Solution solution) const;
  [[nodiscard]] Certificate restore(Certificate certificate) const;
  [[nodiscard]] Outcome restore(Outcome outcome) const;

 private:
  const Model& user_;
  const Model* model_;
  double objective_factor_;
  Model minimizing_;
  std::optional<Presolved> presolved_;
  std::optional<Scaling> scaling_;
  Units units_;
  Model scaled_;
};

/// The point of the columns' box that is nearest to 0, with zero duals.
Solution resting_point(const Model& model);

}  // namespace dikin
