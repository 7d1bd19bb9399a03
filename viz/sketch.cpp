#include "viz/sketch.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dikin/error.hpp"
#include "viz/compose.hpp"
#include "viz/geometry/polytope.hpp"
#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

constexpr double kLargestCoordinate = 1e9;
constexpr double kLargestTypedNumber = 1e15;

void require_numbers(const Point& point, std::size_t count, double largest, const char* what) {
  const auto in_range = [&](double value) { return std::abs(value) <= largest; };
  if (point.size() != count || !std::all_of(point.begin(), point.end(), in_range)) {
    throw InputError(fmt::format("{} must be {} of size at most {:g}", what,
                                 count == 1   ? "a number"
                                 : count == 2 ? "two numbers"
                                              : fmt::format("{} numbers", count),
                                 largest));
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

Model drawn_model(const Sketch& sketch) {
  if (sketch.corners.empty() || sketch.corners.size() > kMostSketchCorners) {
    throw InputError(fmt::format("the polygon needs 1 to {} corners", kMostSketchCorners));
  }
  for (const Point& corner : sketch.corners) {
    require_numbers(corner, 2, kLargestCoordinate, "a corner");
  }
  require_numbers(sketch.cost, 2, kLargestCoordinate, "the cost");
  return dense_model(Sense::minimize, sketch.cost, rows_around(convex_hull(sketch.corners)),
                     Signs::free);
}

/// The variable of a wall such as x <= 4 or -x <= 0.
std::optional<Index> sole_variable(const Wall& wall) {
  const Point& normal = wall.normal;
  const auto entry = std::ranges::find_if(normal, [](double value) { return value != 0; });
  if (std::ranges::count(normal, 0.0) != std::ssize(normal) - 1 || std::abs(*entry) != 1) return {};
  return static_cast<Index>(entry - normal.begin());
}

/// Makes the wall a bound, if it is one and that bound is still free.
bool take_as_bound(const Wall& wall, Model& model) {
  const std::optional<Index> column = sole_variable(wall);
  if (!column || !wall.name.empty() || wall.equation) return false;
  const double sign = wall.normal[*column];
  double& bound = sign > 0 ? model.column_upper[*column] : model.column_lower[*column];
  if (std::isfinite(bound)) return false;
  bound = sign * wall.limit + 0.0;
  return true;
}

std::string unused_name(std::size_t row, const Sketch& sketch) {
  std::string name = fmt::format("R{}", row);
  while (std::ranges::count(sketch.walls, name, &Wall::name) > 0) name += "'";
  return name;
}

Model typed_model(const Sketch& sketch) {
  const std::size_t size = sketch.variables.size();
  if (size > kMostSketchVariables) {
    throw InputError(fmt::format("the live page takes up to {} variables", kMostSketchVariables));
  }
  require_numbers(sketch.cost, size, kLargestTypedNumber, "the cost");
  require_numbers({sketch.offset}, 1, kLargestTypedNumber, "the objective's constant");
  Model model = dense_model(Sense::minimize, sketch.cost, {}, Signs::free);
  model.column_names = sketch.variables;
  model.offset = sketch.offset;
  if (!sketch.hessian.empty()) {
    if (sketch.hessian.size() != size) throw InputError("the hessian must be square");
    for (const Point& row : sketch.hessian) {
      require_numbers(row, size, kLargestTypedNumber, "a row of the hessian");
    }
    model.hessian = sparse_from_rows(sketch.hessian, model.columns());
  }
  std::vector<Point> rows;
  for (const Wall& wall : sketch.walls) {
    require_numbers(wall.normal, size, kLargestTypedNumber, "a constraint's coefficients");
    require_numbers({wall.limit}, 1, kLargestTypedNumber, "a right-hand side");
    if (take_as_bound(wall, model)) continue;
    rows.push_back(wall.normal);
    model.row_lower.push_back(wall.equation ? wall.limit : -kInfinity);
    model.row_upper.push_back(wall.limit);
    model.row_names.push_back(wall.name.empty() ? unused_name(rows.size(), sketch) : wall.name);
  }
  model.matrix = sparse_from_rows(rows, model.columns());
  return model;
}

}  // namespace

Sketch sketch_of(const Document& document) {
  const std::optional<Scene>& scene = document.scene;
  if (!scene) throw InputError("the live page edits a problem in two or three variables");
  Sketch sketch{{},           scene->cost,        document.maximize, document.start,
                {},           document.variables, scene->walls,      scene->hessian,
                scene->offset};
  for (Wall& wall : sketch.walls) {
    const std::optional<Index> column = sole_variable(wall);
    if (column && wall.name.starts_with(sketch.variables[*column] + " ")) wall.name.clear();
  }
  for (const Trace& trace : document.traces) sketch.methods.push_back(trace.method);
  return sketch;
}

Document run_sketch(const Sketch& sketch) {
  if (sketch.methods.size() > kMostSketchMethods) {
    throw InputError(fmt::format("at most {} methods can run at once", kMostSketchMethods));
  }
  Subject subject{sketch.variables.empty() ? drawn_model(sketch) : typed_model(sketch)};
  subject.model.sense = sketch.maximize ? Sense::maximize : Sense::minimize;
  subject.model.name = "Workbench";
  if (!sketch.start.empty()) {
    require_numbers(sketch.start, sketch.cost.size(), kLargestTypedNumber, "the start");
  }
  return compose(subject, {sketch.methods, sketch.start});
}

}  // namespace dikin::viz
