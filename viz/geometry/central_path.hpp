#pragma once

#include "viz/methods/barrier_point.hpp"

/// The central path, computed accurately enough to draw. `interior` is any point inside the region.
namespace dikin::viz {

/// x(alpha), which for alpha = 0 is the analytic centre.
Interior central_point(const Problem& problem, const Vector& interior, double alpha);

/// Of an LP with bounded slices: from the analytic centre, or from far out, to the optimum.
Curve central_path(const Problem& problem, const Vector& interior);

/// The curve x(mu) of a QP, as the trust-region method finds it.
Curve quadratic_central_path(const Problem& problem, const Vector& interior);

}  // namespace dikin::viz
