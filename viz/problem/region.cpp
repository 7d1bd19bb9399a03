#include "viz/problem/region.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cmath>

#include "viz/methods/primal_simplex.hpp"
#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

constexpr double kThinnest = 1e-10;  ///< A relative width below which a region is flat.
constexpr double kEquationTolerance = 1e-9;
constexpr double kRayTolerance = 1e-11;
constexpr std::size_t kMostNamesListed = 6;

/// Maximises r subject to Ax + r <= b and the equations: the largest ball in the region. A
/// negative r is the least violation. The first variables of the LP are the slacks of A.
Vertex largest_ball(const Rows& walls, const Rows& equations) {
  Point radius(walls.a.cols() + 1);
  radius.back() = 1;
  std::vector<DenseRow> rows;
  double reach = 0;
  for (Index i = 0; i < walls.size(); ++i) {
    rows.push_back(at_most(to_point(walls.a.row(i)), walls.b[i]));
    rows.back().entries.push_back(1);
    reach = std::max(reach, std::abs(walls.b[i]));
  }
  rows.push_back(at_most(radius, reach > 0 ? reach / 2 : 1));  // For an unbounded region.
  for (Index i = 0; i < equations.size(); ++i) {
    rows.push_back(equal_to(to_point(equations.a.row(i)), equations.b[i]));
  }
  return best_vertex(make_standard_form(dense_model(Sense::maximize, radius, rows, Signs::free)));
}

void examine_width(const Rows& walls, const Rows& equations, Region& region) {
  const Vertex ball = largest_ball(walls, equations);
  if (ball.status != ending::kOptimal) {
    region.empty = fmt::format("The region is empty: {} cannot hold.", listed(equations.names));
    return;
  }
  // The walls with a positive multiplier are those that prove the ball can be no larger.
  std::vector<std::string> culprits;
  double scale = 0;
  for (Index i = 0; i < walls.size(); ++i) {
    if (ball.reduced_costs[i] <= kZero) continue;
    culprits.push_back(walls.names[i]);
    region.tight_walls.push_back(i);
    scale = std::max(scale, std::abs(walls.b[i]));
  }
  const Eigen::Index dimension = walls.a.cols();
  const double radius = ball.columns[dimension];
  if (radius < -kThinnest * (1 + scale)) {
    culprits.insert(culprits.end(), equations.names.begin(), equations.names.end());
    region.empty = fmt::format("The region is empty: no point satisfies {}.", listed(culprits));
    return;
  }
  if (radius > kThinnest * (1 + scale)) {
    region.interior = ball.columns.head(dimension);
    culprits.clear();
    region.tight_walls.clear();
  }
  culprits.insert(culprits.end(), equations.names.begin(), equations.names.end());
  if (!region.interior || equations.size() > 0) {
    region.flat = fmt::format("The region is flat, with no interior: every point meets {} exactly.",
                              listed(culprits));
  }
}

std::optional<Vector> find_line(const Rows& walls, const Rows& equations) {
  Subspace span;
  for (const Rows* rows : {&walls, &equations}) {
    for (Index i = 0; i < rows->size(); ++i) span.add(rows->a.row(i));
  }
  const auto dimension = static_cast<Index>(walls.a.cols());
  if (span.dimension() == dimension) return {};
  return span.any_normal(dimension);
}

/// In a region without lines, every ray d moves away from some wall: it can be scaled to e'Ad = -1.
std::optional<Vector> find_ray(const Rows& walls, const Rows& equations) {
  const Point total = to_point(transpose_times(walls.a, Vector::Ones(walls.size())));
  std::vector<DenseRow> rows = {at_least(total, -1)};
  for (Index i = 0; i < walls.size(); ++i) rows.push_back(at_most(to_point(walls.a.row(i)), 0));
  for (Index i = 0; i < equations.size(); ++i) {
    rows.push_back(equal_to(to_point(equations.a.row(i)), 0));
  }
  const Vertex ray =
      best_vertex(make_standard_form(dense_model(Sense::minimize, total, rows, Signs::free)));
  if (ray.status != ending::kOptimal || to_vector(total).dot(ray.columns) > -0.5) return {};
  // The tableau takes a tiny entry for zero, and would miss a wall that far off.
  const double approach = times(walls.a, ray.columns.normalized()).maxCoeff();
  if (approach > kRayTolerance) return {};
  return ray.columns;
}

std::string describe_ray(const Problem& problem, const Vector& ray) {
  std::vector<std::string> moving;
  for (Index k = 0; k < problem.dimension(); ++k) {
    if (std::abs(ray[k]) <= kZero * ray.norm()) continue;
    moving.push_back(problem.model.column_name(problem.variables[k]) +
                     (ray[k] > 0 ? " grows" : " falls"));
  }
  return fmt::format("The region is unbounded: it holds a ray along which {} without end.",
                     listed(moving));
}

}  // namespace

std::string listed(std::vector<std::string> names) {
  if (names.size() > kMostNamesListed) {
    const std::size_t others = names.size() - kMostNamesListed + 1;
    names.resize(kMostNamesListed);
    names.back() = fmt::format("{} more", others);
  }
  if (names.size() <= 1) return names.empty() ? "the constraints" : names.front();
  return fmt::format("{} and {}", fmt::join(names.begin(), names.end() - 1, ", "), names.back());
}

Rows normalised(Rows rows) {
  for (Index i = 0; i < rows.size(); ++i) {
    const double length = rows.a.row(i).norm();
    if (length == 0) continue;
    rows.a.row(i) /= length;
    rows.b[i] /= length;
  }
  return rows;
}

Region examine_region(const Problem& problem) {
  Rows walls = normalised(problem.inequalities);
  const Rows equations = normalised(problem.equations);
  Region region;
  examine_width(walls, equations, region);
  if (!region.empty.empty()) return region;

  std::optional<Vector> ray = find_line(walls, equations);
  region.has_corners = !ray;
  if (!ray) ray = find_ray(walls, equations);
  if (!ray) return region;
  region.unbounded = describe_ray(problem, *ray);
  walls.append(problem.objective.cost.normalized(), 0, {});
  region.has_bounded_slices = region.has_corners && !find_ray(walls, equations);
  return region;
}

std::string start_fault(const Problem& problem, const Vector& columns) {
  std::vector<std::string> broken;
  std::vector<std::string> touched;
  for (const Constraint& constraint : constraints_of(problem.model)) {
    const double slack = constraint.limit - constraint.normal.dot(columns);
    const double scale = 1 + constraint.normal.cwiseAbs().dot(columns.cwiseAbs());
    if ((constraint.equation ? std::abs(slack) : -slack) > kEquationTolerance * scale) {
      broken.push_back(constraint.name);
    }
  }
  const Rows& walls = problem.inequalities;
  const Vector slacks = walls.b - times(walls.a, problem.from_model(columns));
  for (Index i = 0; i < walls.size(); ++i) {
    if (slacks[i] <= 0) touched.push_back(walls.names[i]);
  }
  if (!broken.empty()) {
    return fmt::format("The start lies outside the region: it breaks {}.", listed(broken));
  }
  if (touched.empty()) return {};
  return fmt::format("The start lies on the boundary of the region, not inside: it touches {}.",
                     listed(touched));
}

}  // namespace dikin::viz
