#include "solver/transform/presolve/journal.hpp"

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

Journal::Journal(const Model& model) : original(model) {
  // Enough for most models, and untouched until used: growing by copies would cost more.
  constexpr size_t kTypicalStepBytes = 64;
  const size_t lines = static_cast<size_t>(model.rows()) + model.columns();
  steps_.reserve(2 * lines);
  bytes_.reserve(kTypicalStepBytes * lines);
  entries_.reserve(2 * model.matrix.nonzeros());
}

SavedLine Journal::save(Line line) {
  const SavedLine saved{static_cast<Offset>(entries_.size()), static_cast<Index>(line.size())};
  entries_.insert(entries_.end(), line.begin(), line.end());
  return saved;
}

double Journal::residual(double constant, SavedLine line, const std::vector<double>& dense) const {
  double sum = constant;
  double largest = std::abs(constant);
  for (const Entry& entry : (*this)[line]) {
    const double term = entry.value * dense[entry.index];
    sum -= term;
    largest = std::max(largest, std::abs(term));
  }
  return std::abs(sum) < kRoundoff * largest ? 0 : sum;
}

void Journal::undo(Point& point) const {
  for (auto step = steps_.rbegin(); step != steps_.rend(); ++step) {
    step->undo(bytes_.data() + step->offset, point, *this);
  }
}

}  // namespace dikin::presolving
