#include "tests/viz/runs.hpp"
#include "viz/geometry/polytope.hpp"

namespace dikin::viz {
namespace {

double turn_at(const Point& a, const Point& b, const Point& c) {
  return (b[0] - a[0]) * (c[1] - b[1]) - (b[1] - a[1]) * (c[0] - b[0]);
}

TEST(Geometry, TheCentreDependsOnTheRowsNotTheRegion) {
  const auto centre = [](const char* example) {
    return replayed(example, "centre").scene().centre;
  };
  EXPECT_THAT(centre("textbook"), near_point({1.420204, 2.130306}, 1e-6));
  EXPECT_THAT(centre("tetrahedron"), near_point({0.25, 0.25, 0.25}, 1e-7));
  EXPECT_THAT(centre("redundant(3)"), near_point({0.2, 0.5}, 1e-7));
  EXPECT_THAT(centre("redundant(8,1.5)"), near_point({0.141742, 0.5}, 1e-6));
}

TEST(Geometry, RedundantRowsNarrowTheEllipse) {
  const Curve axes = replayed("redundant(7)", "affine").steps().front().ellipse;
  EXPECT_NEAR(std::abs(axes.back()[0]), 1 / std::sqrt(8 + 4 * 7), 1e-12);
}

TEST(Geometry, LevelCurvesAreLevelAndConvex) {
  const Replayed run = replayed("heptagon", "centre");
  const std::vector<Curve>& curves = run.scene().level_curves;
  ASSERT_EQ(curves.size(), 8U);
  double level = run.barrier(run.scene().centre);
  for (const Curve& curve : curves) {
    level += 0.5;
    const double sense = turn_at(curve[0], curve[1], curve[2]);
    for (std::size_t k = 2; k < curve.size(); ++k) {
      EXPECT_NEAR(run.barrier(curve[k]), level, 1e-9);
      EXPECT_GT(sense * turn_at(curve[k - 2], curve[k - 1], curve[k]), 0);
    }
  }
}

TEST(Geometry, TheCentralPathEndsAtTheCentreOfTheOptimalSet) {
  const auto end = [](const char* example) {
    return replayed(example, "centre").scene().central_path.back();
  };
  EXPECT_THAT(end("tetrahedron(1)"), near_point({0, 0, 1}, 1e-6));
  EXPECT_THAT(end("tetrahedron(2)"), near_point({0, 0.5, 0.5}, 1e-5));
  EXPECT_THAT(end("tetrahedron(3)"), near_point({1.0 / 3, 1.0 / 3, 0}, 1e-5));
}

TEST(Geometry, ContoursOfAQuadraticAreItsCircles) {
  const std::vector<Curve> curves = replayed("qp-barrier", "trust-region").scene().objective_curves;
  EXPECT_GE(curves.size(), 10U);
  for (const Curve& curve : curves) {
    const double radius = std::hypot(curve[0][0], curve[0][1] - 1);
    for (const Point& point : curve) EXPECT_NEAR(std::hypot(point[0], point[1] - 1), radius, 1e-6);
  }
}

TEST(Geometry, APolytopeHasItsFaces) {
  const Scene gem = replayed("gem", "simplex").scene();
  std::vector<std::size_t> sizes;
  sizes.reserve(gem.faces.size());
  for (const Face& face : gem.faces) sizes.push_back(face.corners.size());
  EXPECT_THAT(sizes, ElementsAre(4, 4, 4, 6, 6, 6, 6, 6, 6, 6, 6, 4, 4, 4));
  EXPECT_EQ(replayed("powell-58", "simplex").scene().outline.size(), 58U);
  EXPECT_TRUE(replayed("infeasible", "simplex").scene().faces.empty());
}

TEST(Geometry, TheHullDropsInnerAndCollinearPoints) {
  EXPECT_EQ(convex_hull({{2, 2}, {0, 0}, {1, 1}, {1, 0}, {2, 0}, {0, 2}, {0, 0}}),
            (Curve{{0, 0}, {2, 0}, {2, 2}, {0, 2}}));
  EXPECT_EQ(convex_hull({{1, 1}, {0, 0}, {2, 2}}), (Curve{{0, 0}, {2, 2}}));
}

}  // namespace
}  // namespace dikin::viz
