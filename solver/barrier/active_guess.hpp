#pragma once

#include <vector>

#include "solver/barrier/standard_form.hpp"

namespace dikin {

/// Which member of each complementary pair is heading for 0. It is the one that the last step
/// shrank by the larger factor, which no choice of units can sway (Tapia's indicator: El-Bakry,
/// Tapia and Zhang 1994). Where the factors are alike, it is the smaller member.
class ActiveGuess {
 public:
  /// `point` was reached by `steps` along `direction`.
  void update(const Layout& layout, const Iterate& point, const Iterate& direction, Steps steps);

  /// Whether the last step told the members of every pair apart.
  [[nodiscard]] bool is_clear() const { return undecided_ == 0; }

  /// In terms of the form's model. Fixed columns, equations and free rows are left inactive.
  [[nodiscard]] ActiveSet active_set(const StandardForm& form) const;

 private:
  std::vector<bool> closing_;  // For each pair: whether its primal member goes to 0.
  Index undecided_ = 0;
};

}  // namespace dikin
