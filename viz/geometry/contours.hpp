#pragma once

#include <functional>
#include <vector>

#include "viz/trace.hpp"

namespace dikin::viz {

using Surface = std::function<double(const Point&)>;

/// Contours of any function of two variables, by marching squares. The function may be infinite
/// outside its domain. The levels spread the curves over the box, and each curve is followed for
/// one box's length beyond it.
std::vector<Curve> contours(const Surface& surface, const Point& lower, const Point& upper);

}  // namespace dikin::viz
