#pragma once

#include "viz/methods/primal_dual_point.hpp"

namespace dikin::viz {

/// A predictor step at least this long has reached the optimum.
inline constexpr double kWholeStep = 1 - 1e-12;

/// The step lambda along the predictor that takes a point from within delta <= 1/4 of the central
/// point for mu to exactly delta = 1/2 from that for (1 - lambda) mu.
double predictor_step(const PrimalDual& point, const PrimalDual& direction, double mu);

}  // namespace dikin::viz
