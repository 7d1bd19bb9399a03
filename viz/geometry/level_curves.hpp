#pragma once

#include <vector>

#include "viz/problem/problem.hpp"

namespace dikin::viz {

struct LevelCurveShape {
  int levels = 8;
  double spacing = 0.5;
  int rays = 192;
};

/// Closed level curves of  p(x) = -sum weight_i log(b - Ax)_i  in two variables, at the heights
/// p(centre) + spacing, + 2 spacing, ..., found by bisection along rays from the minimiser
/// `centre`. The rays are spread evenly over the ellipse of `ellipsoid_map`, so that a thin region
/// is drawn as well as a round one. The rows must bound the region.
std::vector<Curve> level_curves(const Rows& rows, const Vector& weights, const Vector& centre,
                                const Matrix& ellipsoid_map, const LevelCurveShape& shape);

}  // namespace dikin::viz
