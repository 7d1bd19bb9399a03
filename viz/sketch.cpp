#include "viz/sketch.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "dikin/error.hpp"
#include "viz/compose.hpp"
#include "viz/geometry/polytope.hpp"
#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

constexpr double kLargestCoordinate = 1e9;

void require_planar(const Point& point, const char* what) {
  const auto in_range = [](double value) { return std::abs(value) <= kLargestCoordinate; };
  if (point.size() != 2 || !std::all_of(point.begin(), point.end(), in_range)) {
    throw InputError(
        fmt::format("{} must be two numbers of size at most {:g}", what, kLargestCoordinate));
  }
}

std::vector<DenseRow> rows_around(const Curve& hull) {
  std::vector<DenseRow> rows;
  for (std::size_t k = 0; hull.size() > 1 && k < hull.size(); ++k) {
    const Point& from = hull[k];
    const Point& to = hull[(k + 1) % hull.size()];
    const double length = std::hypot(to[0] - from[0], to[1] - from[1]);
    const Point normal = {(to[1] - from[1]) / length, (from[0] - to[0]) / length};
    rows.push_back(at_most(normal, normal[0] * from[0] + normal[1] * from[1]));
  }
  if (hull.size() < 3) {  // A segment or a point needs ends.
    for (const int j : {0, 1}) {
      rows.push_back({{1.0 - j, 1.0 * j},
                      std::min(hull.front()[j], hull.back()[j]),
                      std::max(hull.front()[j], hull.back()[j])});
    }
  }
  return rows;
}

}  // namespace

Sketch sketch_of(const Document& document) {
  const auto is_real = [](const Face& face) { return face.wall.has_value(); };
  const std::optional<Scene>& scene = document.scene;
  if (!scene || scene->outline.size() < 3 || scene->outline.size() > kMostSketchCorners ||
      !scene->hessian.empty() || !std::all_of(scene->faces.begin(), scene->faces.end(), is_real)) {
    throw InputError(fmt::format(
        "the live page edits an LP in two variables whose region is a polygon of 3 to {} corners",
        kMostSketchCorners));
  }
  Sketch sketch{scene->outline, scene->cost, document.maximize, document.start, {}};
  for (const Trace& trace : document.traces) sketch.methods.push_back(trace.method);
  return sketch;
}

Document run_sketch(const Sketch& sketch) {
  if (sketch.corners.empty() || sketch.corners.size() > kMostSketchCorners) {
    throw InputError(fmt::format("the polygon needs 1 to {} corners", kMostSketchCorners));
  }
  if (sketch.methods.size() > kMostSketchMethods) {
    throw InputError(fmt::format("at most {} methods can run at once", kMostSketchMethods));
  }
  for (const Point& corner : sketch.corners) require_planar(corner, "a corner");
  require_planar(sketch.cost, "the cost");
  if (!sketch.start.empty()) require_planar(sketch.start, "the start");

  Subject subject{dense_model(sketch.maximize ? Sense::maximize : Sense::minimize, sketch.cost,
                              rows_around(convex_hull(sketch.corners)), Signs::free)};
  subject.model.name = "Draw your own";
  subject.caption = "Drag the corners, the start and the arrow; every method runs again at once.";
  return compose(subject, {sketch.methods, sketch.start});
}

}  // namespace dikin::viz
