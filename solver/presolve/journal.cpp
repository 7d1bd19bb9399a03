#include "solver/presolve/journal.hpp"

namespace dikin::presolving {

Point::Point(const Model& model, PointKind point_kind)
    : original(model),
      kind(point_kind),
      x(model.columns()),
      y(model.rows()),
      z(model.columns()),
      excess(model.rows()),
      column_status(model.columns(), BasisStatus::basic),
      row_status(model.rows(), BasisStatus::basic) {}

SavedLine Journal::save(Line line) {
  const SavedLine saved{static_cast<Offset>(entries_.size()), static_cast<Index>(line.size())};
  entries_.insert(entries_.end(), line.begin(), line.end());
  return saved;
}

double Journal::dot(SavedLine line, const std::vector<double>& dense) const {
  double sum = 0;
  for (const Entry& entry : (*this)[line]) sum += entry.value * dense[entry.index];
  return sum;
}

void Journal::undo(Point& point) const {
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    step->undo(bytes_.data() + step->offset, point, *this);
  }
}

}  // namespace dikin::presolving
