#pragma once

#include <optional>

#include "viz/document.hpp"
#include "viz/problem/reduced_space.hpp"

namespace dikin::viz {

/// The geometry of a problem that is drawn. Its box holds the region's corners and `landmarks`.
Scene make_scene(const Problem& problem, const Region& region, const Curve& landmarks);

/// Adds the centre, the central path and the level curves that a flat region has in its own space.
void add_flat_geometry(const ReducedSpace& space, Scene& scene);

/// Widens the box to those of the points that lie not far outside it.
void widen_to_hold(const Curve& points, Scene& scene);

/// Gives each step of a 2D trust-region run that sets mu the contours of its barrier function.
void add_barrier_contours(const Problem& problem, const Scene& scene, Trace& trace);

/// Present if the problem is a QP whose region lies on a line in the plane.
std::optional<Section> make_section(const Problem& problem, const Scene& scene);

}  // namespace dikin::viz
