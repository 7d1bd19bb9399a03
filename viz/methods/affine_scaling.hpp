#pragma once

#include "viz/methods/barrier_point.hpp"

/// The pieces of affine scaling that the Barnes-Jensen and hybrid methods reuse.
namespace dikin::viz {

/// The cost can hardly fall within the Dikin ellipsoid, and the dual estimate y = -(B d_c)/z is
/// nonnegative. The first test alone also passes beside a vertex that is not optimal.
bool is_affine_optimum(const Problem& problem, const BarrierPoint& point, double tolerance);

/// True if no constraint blocks -d_c, which proves the problem unbounded.
bool descends_for_ever(const Problem& problem, const BarrierPoint& point);

/// The point a share `eta` of the way along -d_c to the boundary.
Interior affine_step(const Problem& problem, const BarrierPoint& point, double eta);

}  // namespace dikin::viz
