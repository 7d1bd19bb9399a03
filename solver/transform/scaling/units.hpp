#pragma once

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

/// The power of two in which the largest of some numbers is about 1, if they are so small that they
/// would vanish below the tolerances. Otherwise 1.
double unit_of_tiny(double largest);

/// Powers of two in which to count a scaled LP's values and costs. The tolerances are absolute, so
/// they are lost in rounding where nearly all numbers are huge, and mean nothing where all are
/// tiny. Both units are 1 for any other model, and for a QP.
class Units {
 public:
  Units() = default;
  explicit Units(const Model& model);

  /// What apply() multiplies the objective by.
  [[nodiscard]] double objective_factor() const { return 1 / (value_ * cost_); }

  void apply(Model& model) const;
  void apply(Solution& solution) const;
  /// Back to the model's own units. Rays have none.
  void restore(Solution& solution) const;

 private:
  double value_ = 1;
  double cost_ = 1;
};

}  // namespace dikin
