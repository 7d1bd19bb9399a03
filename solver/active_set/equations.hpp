#pragma once

#include <span>
#include <vector>

#include "solver/active_set/program.hpp"

namespace dikin {

/// The residuals of a point's equations, one for each variable: c + Qx - A'y - z for a column, and
/// s - Ax for a row. They are summed in double-double, so they hold no rounding error of their own
/// and a correction from them sees the point's true error, however stiff Q is.
struct Equations {
  Equations(const QuadraticProgram& program, const ActivePoint& point);

  std::vector<double> residual;
  /// What each variable's value and multiplier are measured against: 1 plus their own terms.
  std::vector<double> value_size;
  std::vector<double> multiplier_size;
  double objective = 0;
  Index columns;

  [[nodiscard]] double residual_size(Index variable) const {
    return variable < columns ? multiplier_size[variable] : value_size[variable];
  }
};

/// What a step (dx, dy) adds to the residuals.
std::vector<double> residual_change(const QuadraticProgram& program, std::span<const double> step);

}  // namespace dikin
