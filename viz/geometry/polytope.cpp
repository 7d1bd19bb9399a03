#include "viz/geometry/polytope.hpp"

#include <algorithm>
#include <cmath>

#include "viz/problem/dense.hpp"

namespace dikin::viz {
namespace {

constexpr double kSamePoint = 1e-12;  ///< Relative to the size of the coordinates.

using Polygon = std::vector<Vector>;

/// Sutherland and Hodgman's clipping. A segment is a polygon with two corners.
Polygon clip(const Polygon& polygon, const Vector& normal, double limit, double resolution) {
  const double tolerance = resolution * normal.norm();
  Polygon kept;
  const auto keep = [&](const Vector& corner) {
    const auto is_same = [&](const Vector& other) { return (corner - other).norm() <= resolution; };
    if (std::none_of(kept.begin(), kept.end(), is_same)) kept.push_back(corner);
  };
  for (std::size_t k = 0; k < polygon.size(); ++k) {
    const Vector& from = polygon[k];
    const Vector& to = polygon[(k + 1) % polygon.size()];
    const double excess = normal.dot(from) - limit;
    const double next_excess = normal.dot(to) - limit;
    if (excess <= tolerance) keep(from);
    if (std::min(excess, next_excess) < -tolerance && std::max(excess, next_excess) > tolerance) {
      keep(from + excess / (excess - next_excess) * (to - from));
    }
  }
  return kept;
}

Curve clip_to_walls(Polygon polygon, const std::vector<Wall>& walls, const Point& lower,
                    const Point& upper) {
  const double resolution = kSamePoint * (to_vector(lower).norm() + to_vector(upper).norm());
  for (const Wall& wall : walls) {
    const Vector normal = to_vector(wall.normal);
    polygon = clip(polygon, normal, wall.limit, resolution);
    if (wall.equation) polygon = clip(polygon, -normal, -wall.limit, resolution);
  }
  Curve corners;
  corners.reserve(polygon.size());
  for (const Vector& corner : polygon) corners.push_back(to_point(corner));
  return corners;
}

/// A piece of the wall's line or plane that reaches beyond the box on every side.
Polygon sheet(const Wall& wall, const Vector& middle, double reach) {
  const Vector normal = to_vector(wall.normal);
  const auto dimension = static_cast<Index>(normal.size());
  const Vector foot = middle + (wall.limit - normal.dot(middle)) / normal.squaredNorm() * normal;
  Subspace span;
  span.add(normal);
  const Vector u = reach * span.any_normal(dimension);
  if (dimension == 2) return {foot - u, foot + u};
  span.add(u);
  const Vector v = reach * span.any_normal(dimension);
  return {foot - u - v, foot + u - v, foot + u + v, foot - u + v};
}

/// Twice the signed area of the triangle: positive if it turns anticlockwise.
double turn(const Point& a, const Point& b, const Point& c) {
  return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]);
}

}  // namespace

std::vector<Face> faces_within(const std::vector<Wall>& walls, const Point& lower,
                               const Point& upper) {
  const auto dimension = static_cast<Index>(lower.size());
  std::vector<Wall> all = walls;
  for (Index j = 0; j < dimension; ++j) {
    all.push_back({{}, to_point(Vector::Unit(dimension, j)), upper[j], false});
    all.push_back({{}, to_point(-Vector::Unit(dimension, j)), -lower[j], false});
  }
  const Vector middle = (to_vector(lower) + to_vector(upper)) / 2;
  const double reach = (to_vector(upper) - to_vector(lower)).norm();
  std::vector<Face> faces;
  for (int i = 0; i < std::ssize(all); ++i) {
    if (to_vector(all[i].normal).norm() == 0) continue;
    Curve corners = clip_to_walls(sheet(all[i], middle, reach), all, lower, upper);
    if (corners.size() < 2) continue;
    faces.push_back({std::move(corners), all[i].normal, {}});
    if (i < std::ssize(walls)) faces.back().wall = i;
  }
  return faces;
}

Curve outline_within(const std::vector<Wall>& walls, const Point& lower, const Point& upper) {
  return clip_to_walls({to_vector(lower), to_vector({upper[0], lower[1]}), to_vector(upper),
                        to_vector({lower[0], upper[1]})},
                       walls, lower, upper);
}

Curve convex_hull(Curve points) {
  std::sort(points.begin(), points.end());
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 3) return points;
  // Andrew's monotone chain: the lower hull from the left, then the upper hull from the right.
  Curve hull;
  for (int half = 0; half < 2; ++half) {
    const std::size_t first = hull.size();
    for (const Point& point : points) {
      while (hull.size() >= first + 2 && turn(hull[hull.size() - 2], hull.back(), point) <= 0) {
        hull.pop_back();
      }
      hull.push_back(point);
    }
    hull.pop_back();
    std::reverse(points.begin(), points.end());
  }
  return hull;
}

}  // namespace dikin::viz
