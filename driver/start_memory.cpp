#include "driver/start_memory.hpp"

#include <utility>

namespace dikin {

std::optional<Offset> StartMemory::Visit::distance(const Visit& other) const {
  if (sense != other.sense || cost != other.cost || bounds.size() != other.bounds.size()) {
    return std::nullopt;
  }
  Offset count = 0;
  for (std::size_t k = 0; k < bounds.size(); ++k) count += bounds[k] != other.bounds[k] ? 1 : 0;
  return count;
}

const Basis& StartMemory::choose(const Model& model, const Basis& last_basis) {
  Visit now{model.sense, model.cost, {}};
  for (const auto* side :
       {&model.column_lower, &model.column_upper, &model.row_lower, &model.row_upper}) {
    now.bounds.insert(now.bounds.end(), side->begin(), side->end());
  }
  const std::optional<Offset> to_last = now.distance(last_);
  const bool goes_back = to_last && !earlier_basis_.empty() && now.distance(earlier_) < to_last;
  if (!to_last) {
    earlier_basis_ = {};
  } else if (!goes_back && *to_last > 0) {
    earlier_ = std::move(last_);
    earlier_basis_ = last_basis;
  }
  last_ = std::move(now);
  return goes_back ? earlier_basis_ : last_basis;
}

}  // namespace dikin
