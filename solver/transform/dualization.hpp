#pragma once

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

/// The dual of a minimising LP, as a minimising model with one row for each column and the negated
/// optimal value.
/// The primal model must outlive this object.
class Dualization {
 public:
  /// A model of fewer nonzeros is solved before its dual could be built.
  static constexpr Offset kLeastNonzeros = 5000;

  explicit Dualization(const Model& primal);

  [[nodiscard]] const Model& model() const { return dual_; }

  /// An interior point of model() to one of the primal, with all values within their bounds.
  [[nodiscard]] Solution restore(const Solution& dual) const;
  /// To the complementary basis of the primal.
  [[nodiscard]] Basis restore(const Basis& dual) const;
  /// The dual's primal ray becomes the dual ray, and the other way round.
  [[nodiscard]] Certificate restore(const Certificate& dual) const;

 private:
  const Model& primal_;
  Model dual_;
};

}  // namespace dikin
