#include "viz/gallery/marks.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "viz/examples.hpp"
#include "viz/geometry/central_path.hpp"

namespace dikin::viz {
namespace {

Problem example_problem(const std::string& name) {
  return make_problem(make_example(name).model);
}

Mark ellipse_mark(const Problem& problem, const Point& at, std::string label, int colour) {
  Mark mark{"ellipse", {at}, std::move(label), colour};
  if (const Interior point = barrier_point(problem, to_vector(at))) {
    for (const Point& axis : columns_of(semi_axes(point->factors.ellipsoid_map()))) {
      mark.points.push_back(axis);
    }
  }
  return mark;
}

Point central_point_of(const std::string& example, double alpha) {
  const Subject subject = make_example(example);
  const Interior point =
      central_point(make_problem(subject.model), to_vector(subject.start), alpha);
  return point ? to_point(point->x) : subject.start;
}

}  // namespace

std::vector<Mark> cost_split_marks() {
  const Vector at = to_vector({3.5, 2.5});
  const Vector cost = 2 * to_vector(make_example("heptagon").model.cost);
  const Vector row = to_vector({1, 3});
  Subspace row_space;
  row_space.add(row);
  const Vector null_part = row_space.orthogonal_part(cost);
  const Point foot = to_point(at);
  const Point tip = to_point(at + cost);
  const Point null_tip = to_point(at + null_part);
  const Point row_tip = to_point(at + cost - null_part);
  return {{"line", {to_point(at - 1.5 * null_part), to_point(at + 2.3 * null_part)}, "Ax = b", 3},
          {"guide", {null_tip, tip, row_tip}},
          {"arrow", {foot, tip}, "c", 0},
          {"arrow", {foot, null_tip}, "null-space part", 1},
          {"arrow", {foot, row_tip}, "row-space part", 2},
          {"dot", {foot}}};
}

std::vector<Mark> dikin_ellipse_marks() {
  const Point at = {2.6, 3.4};
  return {ellipse_mark(example_problem("textbook"), at, "h′Hh = 1", 0), {"dot", {at}, "x"}};
}

std::vector<Mark> shrinking_ellipse_marks() {
  std::vector<Mark> marks;
  for (const int copies : {0, 2, 8, 32}) {
    marks.push_back(ellipse_mark(example_problem(fmt::format("redundant({})", copies)), {0.5, 0.5},
                                 fmt::format("k = {}", copies), static_cast<int>(marks.size())));
  }
  return marks;
}

std::vector<Mark> shifting_centre_marks() {
  std::vector<Mark> marks;
  for (const int copies : {0, 1, 3, 8}) {
    const std::string example = fmt::format("redundant({})", copies);
    const Point centre = central_point_of(example, 0);
    const int colour = static_cast<int>(marks.size()) / 2;
    marks.push_back(ellipse_mark(example_problem(example), centre, {}, colour));
    marks.push_back({"dot", {centre}, fmt::format("k = {}", copies), colour});
  }
  return marks;
}

std::vector<Mark> slice_centre_marks() {
  std::vector<Mark> marks;
  for (const double alpha : {0.0, 0.1, 0.2, 0.4, 2.0}) {
    const Point centre = central_point_of("heptagon", alpha);
    marks.push_back({"slice", {centre}});
    marks.push_back({"dot", {centre}, fmt::format("α = {}", alpha)});
  }
  return marks;
}

std::vector<Mark> tetrahedron_path_marks() {
  std::vector<Mark> marks;
  for (int k = 0; k < 3; ++k) {
    const Subject subject = make_example(fmt::format("tetrahedron({})", k + 1));
    const Curve path = central_path(make_problem(subject.model), to_vector(subject.start));
    marks.push_back(
        {"line", path, fmt::format("c = ({})", fmt::join(subject.model.cost, ", ")), k});
    marks.push_back({"dot", {path.back()}, {}, k});
  }
  return marks;
}

}  // namespace dikin::viz
