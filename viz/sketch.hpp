#pragma once

#include <string>
#include <vector>

#include "viz/document.hpp"

namespace dikin::viz {

inline constexpr std::size_t kMostSketchCorners = 64;
inline constexpr std::size_t kMostSketchMethods = 32;
inline constexpr std::size_t kMostSketchVariables = 10;

/// A problem as the user of the live page gives it. With `variables`, it is typed, and its region
/// lies within the walls. Without, it is drawn, and its region is the convex hull of the corners.
struct Sketch {
  Curve corners;
  Point cost;
  bool maximize = false;
  Point start;  ///< If empty, one is found.
  std::vector<std::string> methods;
  std::vector<std::string> variables = {};
  std::vector<Wall> walls = {};  ///< One without a name, on one variable, is a bound.
  Curve hessian = {};            ///< The objective is offset + cost'x + x'(hessian)x/2.
  double offset = 0;
};

/// The typed sketch that shows the same problem and methods. Throws InputError unless the document
/// has a picture.
Sketch sketch_of(const Document& document);

/// Throws InputError for a sketch that is malformed or too large.
Document run_sketch(const Sketch& sketch);

}  // namespace dikin::viz
