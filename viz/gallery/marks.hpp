#pragma once

#include <vector>

#include "viz/document.hpp"

/// The fixed parts of those figures that show a construction rather than a run.
namespace dikin::viz {

std::vector<Mark> cost_split_marks();         ///< On `heptagon`.
std::vector<Mark> dikin_ellipse_marks();      ///< On `textbook`.
std::vector<Mark> shrinking_ellipse_marks();  ///< On the unit square.
std::vector<Mark> shifting_centre_marks();    ///< On the unit square.
std::vector<Mark> slice_centre_marks();       ///< On `heptagon`.
std::vector<Mark> tetrahedron_path_marks();

}  // namespace dikin::viz
