#pragma once

#include <vector>

#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {

/// Minimise cost'x subject to lower <= rows x <= upper and x >= 0.
inline Model nonnegative_model(const std::vector<double>& cost,
                               const std::vector<std::vector<double>>& rows,
                               const std::vector<double>& lower, const std::vector<double>& upper) {
  Model model;
  model.cost = cost;
  model.matrix = dense_matrix(rows);
  model.row_lower = lower;
  model.row_upper = upper;
  model.column_lower.assign(cost.size(), 0);
  model.column_upper.assign(cost.size(), kInfinity);
  return model;
}

/// The same problem, as a maximisation.
inline Model maximising(Model model) {
  model.sense = Sense::maximize;
  model.offset = -model.offset;
  for (double& cost : model.cost) cost = -cost;
  return model;
}

}  // namespace dikin::testing
