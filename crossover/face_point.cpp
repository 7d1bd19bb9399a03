#include "crossover/face_point.hpp"

#include <algorithm>

#include "solver/analysis/variables.hpp"

namespace dikin {
namespace {

constexpr double kLeastMagnitude = 1e-100;

}  // namespace

FacePoint::FacePoint(const Model& model, const Solution& interior)
    : lower(joined(model.column_lower, model.row_lower)),
      upper(joined(model.column_upper, model.row_upper)),
      value(joined(interior.column_value, interior.row_activity)),
      reduced_cost(joined(interior.reduced_cost, interior.row_dual)),
      weight(value.size()) {
  for (Index j = 0; j < variables(); ++j) {
    value[j] = std::clamp(value[j], lower[j], upper[j]);
    if (is_fixed(j)) continue;
    const double distance = std::min(value[j] - lower[j], upper[j] - value[j]);
    const double pressure = resting_value(j) == lower[j] ? reduced_cost[j] : -reduced_cost[j];
    weight[j] = distance / std::max(std::abs(pressure), kLeastMagnitude);
    if (weight[j] > 1) {
      reduced_cost[j] = 0;
    } else {
      value[j] = resting_value(j);
      if (pressure < 0) reduced_cost[j] = 0;
    }
  }
}

}  // namespace dikin
