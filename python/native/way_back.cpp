#include "python/native/way_back.hpp"

#include <utility>

namespace dikin::python {

std::optional<Offset> WayBack::Visit::distance(const Visit& other) const {
  if (sense != other.sense || cost != other.cost || bounds.size() != other.bounds.size()) {
    return std::nullopt;
  }
  Offset count = 0;
  for (std::size_t k = 0; k < bounds.size(); ++k) count += bounds[k] != other.bounds[k] ? 1 : 0;
  return count;
}

void WayBack::choose_start(Problem& problem) {
  const Model& model = problem.model();
  Visit now{model.sense, model.cost, {}};
  for (const auto* side :
       {&model.column_lower, &model.column_upper, &model.row_lower, &model.row_upper}) {
    now.bounds.insert(now.bounds.end(), side->begin(), side->end());
  }
  const std::optional<Offset> to_last = now.distance(last_);
  if (!to_last || model.is_quadratic()) {
    earlier_basis_ = {};
  } else if (!earlier_basis_.empty() && now.distance(earlier_) < to_last) {
    problem.set_basis(earlier_basis_);
  } else if (*to_last > 0) {
    earlier_ = std::move(last_);
    earlier_basis_ = problem.basis();
  }
  last_ = std::move(now);
}

}  // namespace dikin::python
