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
  /// What each variable's value and multiplier are measured against: 1 plus their own terms, of
  /// which Qx is one.
  std::vector<double> value_size;
  std::vector<double> multiplier_size;
  std::vector<double> curvature_terms;  ///< |Q| |x|.
  double objective = 0;                 ///< Without the offset.
  Index columns;

  [[nodiscard]] double residual_size(Index variable) const {
    constexpr double kCurvatureTermShare = 1e-7;  // What refinement can resolve of them.
    if (variable >= columns) return value_size[variable];
    return multiplier_size[variable] + kCurvatureTermShare * curvature_terms[variable];
  }
};

/// What a step (dx, dy) adds to the residuals.
std::vector<double> residual_change(const QuadraticProgram& program, std::span<const double> step);

}  // namespace dikin
