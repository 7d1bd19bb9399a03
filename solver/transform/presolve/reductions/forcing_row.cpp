// A row that reaches its bound only with every column at a bound fixes them all. Its multiplier is
// the smallest that gives each of them a reduced cost of the right sign.

#include "solver/transform/presolve/reductions.hpp"

namespace dikin::presolving {
namespace {

/// The bound of a column that takes the row furthest towards satisfying `side`.
Side forced_side(Side side, const Entry& entry) {
  return times(opposite(side), entry.value);
}

struct ForcingRow {
  Index row;
  Side side;
  SavedLine entries;

  void undo(Point& point, const Journal& journal) const {
    double multiplier = 0;
    const Entry* entering = nullptr;
    for (const Entry& entry : journal[entries]) {
      point.column_status[entry.index] = status_at(forced_side(side, entry));
      const double needed = point.z[entry.index] / entry.value;
      if (inward(side) * (needed - multiplier) > 0) {
        multiplier = needed;
        entering = &entry;
      }
    }
    if (entering == nullptr) return;
    for (const Entry& entry : journal[entries]) {
      point.z[entry.index] = cancelling_sum(point.z[entry.index], -entry.value * multiplier);
    }
    point.y[row] = multiplier;
    point.row_status[row] = status_at(side);
    point.z[entering->index] = 0;
    point.column_status[entering->index] = BasisStatus::basic;
  }
};

}  // namespace

void force_row(Problem& problem, Index row, Side side) {
  Journal& journal = problem.journal;
  const SavedLine entries = journal.save(problem.row(row));
  if (entries.size > 0) journal.record(ForcingRow{row, side, entries});
  problem.remove_row(row);
  for (Index k = 0; k < entries.size; ++k) {
    const Entry entry = journal[entries][k];  // Fixing a column may move the saved lines.
    fix_column(problem, entry.index, problem.bounds(entry.index).at(forced_side(side, entry)));
  }
}

}  // namespace dikin::presolving
