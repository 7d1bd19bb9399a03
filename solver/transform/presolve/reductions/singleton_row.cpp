// A row with one entry is a pair of bounds on its column.

#include "solver/transform/presolve/reductions.hpp"
#include "solver/transform/presolve/tightening.hpp"

namespace dikin::presolving {
namespace {

struct SingletonRow {
  Index row;
  Index column;
  double coefficient;
  Tightening taken;

  void undo(Point& point, const Journal& /*journal*/) const {
    if (taken.holds(point.column_status[column])) point.pass_bound_to_row(column, row, coefficient);
  }
};

}  // namespace

void remove_singleton_row(Problem& problem, Index row) {
  const Entry entry = problem.row(row).front();
  Interval bounds = problem.bounds(entry.index);
  const Tightening taken = tighten(bounds, problem.row_bounds(row) / entry.value);
  if (bounds.lower == kInfinity || bounds.upper == -kInfinity) return;  // The quotient overflowed.
  problem.remove_row(row);
  if (!taken.any()) return;
  problem.journal.record(SingletonRow{row, entry.index, entry.value, taken});
  problem.set_bounds(entry.index, bounds);
}

}  // namespace dikin::presolving
