#include "viz/geometry/level_curves.hpp"

#include <cmath>
#include <numbers>

namespace dikin::viz {
namespace {

constexpr int kRayBisections = 52;

/// The t at which the barrier has risen by `height`. `shrink` holds (Ah)_i / z_i.
double distance_to_level(const Vector& shrink, const Vector& weights, double height) {
  double low = 0;
  double high = 1 / shrink.maxCoeff();
  for (int k = 0; k < kRayBisections; ++k) {
    const double middle = (low + high) / 2;
    double rise = 0;
    for (Index i = 0; i < shrink.size(); ++i) rise -= weights[i] * std::log(1 - middle * shrink[i]);
    (rise < height ? low : high) = middle;
  }
  return low;
}

}  // namespace

std::vector<Curve> level_curves(const Rows& rows, const Vector& weights, const Vector& centre,
                                const Matrix& ellipsoid_map, const LevelCurveShape& shape) {
  const Vector slacks = rows.b - times(rows.a, centre);
  std::vector<Curve> curves(shape.levels);
  for (int j = 0; j < shape.rays; ++j) {
    const double angle = 2 * std::numbers::pi * j / shape.rays;
    const Vector h = times(ellipsoid_map, to_vector({std::cos(angle), std::sin(angle)}));
    const Vector shrink = times(rows.a, h).cwiseQuotient(slacks);
    for (int level = 0; level < shape.levels; ++level) {
      const double t = distance_to_level(shrink, weights, (level + 1) * shape.spacing);
      curves[level].push_back(to_point(centre + t * h));
    }
  }
  for (Curve& curve : curves) curve.push_back(curve.front());
  return curves;
}

}  // namespace dikin::viz
