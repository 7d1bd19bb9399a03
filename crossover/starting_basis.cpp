#include "crossover/starting_basis.hpp"

#include <algorithm>

namespace dikin {

std::vector<Index> select_columns(const Model& model, const FacePoint& point, Context& context) {
  std::vector<Index> interior;
  for (Index j = 0; j < point.variables(); ++j) {
    if (point.is_interior(j)) interior.push_back(j);
  }
  std::ranges::stable_sort(interior, std::greater(), [&](Index j) { return point.weight[j]; });
  context.detail("crossover: {} interior variables for {} rows", interior.size(), model.rows());
  return interior;
}

}  // namespace dikin
