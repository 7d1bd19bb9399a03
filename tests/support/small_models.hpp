#pragma once

#include "tests/support/random_models.hpp"

namespace dikin::testing {

/// Minimise -3x - 5y with 3x + 2y <= 18, x <= 4, y <= 6 and x, y >= 0. The optimum is -36 at
/// (2, 6), with the row duals (-1, 0, -3).
inline Model textbook_model() {
  Model model;
  model.cost = {-3, -5};
  model.matrix = dense_matrix({{3, 2}, {1, 0}, {0, 1}});
  model.column_lower = {0, 0};
  model.column_upper = {kInfinity, kInfinity};
  model.row_lower = {-kInfinity, -kInfinity, -kInfinity};
  model.row_upper = {18, 4, 6};
  return model;
}

}  // namespace dikin::testing
