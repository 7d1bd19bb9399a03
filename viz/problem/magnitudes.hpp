#pragma once

#include "viz/problem/standard_form.hpp"

/// The sizes of a problem's numbers, from which methods take their scales.
namespace dikin::viz {

/// The least of 1, 2, 5, 10, 20, ... and 0.5, 0.2, ... that is at least `value`; 1 for 0.
double round_up(double value);

struct Magnitudes {
  double smallest = 1;
  double largest = 1;

  [[nodiscard]] double spread() const { return largest / smallest; }
};

/// Of 1 and the nonzeros of A, b and c, without those that are only rounding error.
Magnitudes magnitudes_of(const StandardForm& form);

/// Powers of two such that  diag(rows) A diag(columns),  diag(rows) b  and
/// diag(columns) c / objective  all have entries of about 1.
struct Equilibration {
  Vector rows;
  Vector columns;
  double objective = 1;

  /// Changes only A, b and c.
  [[nodiscard]] StandardForm applied_to(StandardForm form) const;
};

Equilibration equilibrate(const StandardForm& form);

}  // namespace dikin::viz
