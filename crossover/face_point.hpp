#pragma once

#include <cmath>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

/// A complementary point of   minimise c'x   subject to   [A -I] x = 0,   lower <= x <= upper.
///
/// The variables are the columns and then the row activities. Each is either *interior*, with a
/// zero reduced cost, or exactly on a bound, with a reduced cost of that bound's sign.
struct FacePoint {
  /// Snaps each variable of an interior point to the state that it is closer to.
  FacePoint(const Model& model, const Solution& interior);

  [[nodiscard]] Index variables() const { return static_cast<Index>(value.size()); }
  [[nodiscard]] bool is_fixed(Index j) const { return lower[j] == upper[j]; }
  [[nodiscard]] bool is_interior(Index j) const {
    return lower[j] < value[j] && value[j] < upper[j];
  }
  /// Where the variable would stand if it were nonbasic: on its nearest bound, or at zero if free.
  [[nodiscard]] double resting_value(Index j) const {
    if (lower[j] == -kInfinity && upper[j] == kInfinity) return 0;
    return value[j] - lower[j] <= upper[j] - value[j] ? lower[j] : upper[j];
  }

  std::vector<double> lower;
  std::vector<double> upper;
  std::vector<double> value;
  std::vector<double> reduced_cost;
  /// The interior point's distance to the bound over its reduced cost: how much a variable belongs
  /// in the basis. Infinite if free, zero if fixed.
  std::vector<double> weight;
};

}  // namespace dikin
