#include "viz/problem/reduced_space.hpp"

#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

/// The problem's model, with a further equation for each of these inequalities.
Model with_walls_as_equations(const Problem& problem, const std::vector<Index>& walls) {
  Model model = problem.model;
  const Matrix matrix = to_dense(model.matrix);
  std::vector<Point> rows = columns_of(matrix.transpose());
  for (const Index wall : walls) {
    Point& row = rows.emplace_back(model.columns());
    for (Index k = 0; k < problem.dimension(); ++k) {
      row[problem.variables[k]] = problem.inequalities.a(wall, k);
    }
    model.row_lower.push_back(problem.inequalities.b[wall]);
    model.row_upper.push_back(problem.inequalities.b[wall]);
    if (!model.row_names.empty()) model.row_names.push_back(problem.inequalities.names[wall]);
  }
  model.matrix = sparse_from_rows(rows, model.columns());
  return model;
}

}  // namespace

Curve ReducedSpace::lifted(const Curve& curve) const {
  Curve points;
  points.reserve(curve.size());
  for (const Point& point : curve) points.push_back(to_point(lift(to_vector(point))));
  return points;
}

void ReducedSpace::lift_into(Trace& trace) const {
  const auto direction = [&](const Point& way) {
    return to_point(times(lift.linear, to_vector(way)));
  };
  for (Step& step : trace.steps) {
    step.x = to_point(lift(to_vector(step.x)));
    for (Point& axis : step.ellipse) axis = direction(axis);  // Conjugate, and so as good to draw.
    for (Curve& curve : step.curves) curve = lifted(curve);
  }
  if (!trace.ray.empty()) trace.ray = direction(trace.ray);
}

std::optional<ReducedSpace> reduced_space(const Problem& problem, const Region& region) {
  if (region.flat.empty()) return {};
  ReducedSpace space{problem, region, {}};
  for (Index round = 0; round < problem.dimension(); ++round) {
    space.problem = make_problem(with_walls_as_equations(space.problem, space.region.tight_walls),
                                 Eliminate::always);
    if (space.problem.equations.size() > 0) return {};
    space.region = examine_region(space.problem);
    if (!space.region.empty.empty()) return {};
    if (!space.region.interior) continue;
    const AffineMap& map = space.problem.to_model;
    space.lift = {map.linear(problem.variables, Eigen::all), map.origin(problem.variables)};
    return space;
  }
  return {};
}

}  // namespace dikin::viz
