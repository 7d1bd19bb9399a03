#pragma once

#include <string>
#include <vector>

#include "viz/problem/constraints.hpp"

namespace dikin::viz {

/// Minimise objective(x) subject to Ax = b, x >= 0.
///
/// The variables are the slacks of the model's inequalities. An LP's free columns are eliminated
/// rather than split, so that bases are corners of the drawn region and the central path exists;
/// only one that no constraint touches is split. A QP's free columns stay, at the end.
struct StandardForm {
  Matrix a;
  Vector b;
  Objective objective;
  Index nonnegative = 0;  ///< The variables after these are free.
  std::vector<std::string> names;
  AffineMap to_model;
  AffineMap from_model;

  [[nodiscard]] Index rows() const { return static_cast<Index>(a.rows()); }
  [[nodiscard]] Index columns() const { return static_cast<Index>(a.cols()); }
};

StandardForm make_standard_form(const Model& model);

/// Drops the equations that follow from earlier ones.
StandardForm without_dependent_rows(StandardForm form);

}  // namespace dikin::viz
