#pragma once

#include <string>
#include <vector>

#include "viz/document.hpp"

namespace dikin::viz {

inline constexpr std::size_t kMostSketchCorners = 64;
inline constexpr std::size_t kMostSketchMethods = 32;

/// An LP as the user of the live page draws it. Its region is the convex hull of the corners.
struct Sketch {
  Curve corners;
  Point cost;
  bool maximize = false;
  Point start;  ///< If empty, one is found.
  std::vector<std::string> methods;
};

/// The sketch that shows the same problem and methods. Throws InputError unless the document is of
/// an LP over a polygon.
Sketch sketch_of(const Document& document);

/// Throws InputError for a sketch that is malformed or too large.
Document run_sketch(const Sketch& sketch);

}  // namespace dikin::viz
