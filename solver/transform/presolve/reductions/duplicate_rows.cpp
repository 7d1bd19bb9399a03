// A row that is a multiple of another passes its bounds to that one.

#include "solver/transform/presolve/parallel_lines.hpp"
#include "solver/transform/presolve/reductions.hpp"
#include "solver/transform/presolve/tightening.hpp"

namespace dikin::presolving {
namespace {

struct DuplicateRow {
  Multiple rows;
  Tightening taken;

  void undo(Point& point, const Journal& /*journal*/) const {
    if (!taken.holds(point.row_status[rows.leader])) return;
    point.y[rows.line] = std::exchange(point.y[rows.leader], 0) / rows.ratio;
    point.row_status[rows.line] =
        times(std::exchange(point.row_status[rows.leader], BasisStatus::basic), rows.ratio);
  }
};

void merge_rows(Problem& problem, const Multiple& rows) {
  Interval bounds = problem.row_bounds(rows.leader);
  const Interval other = problem.row_bounds(rows.line) / rows.ratio;
  for (const Side side : kSides) {
    const double violation = inward(side) * (bounds[side] - other[opposite(side)]);
    if (violation <= 0) continue;
    const double scale = std::max({std::abs(bounds[side]), problem.largest_shift(rows.leader),
                                   problem.largest_shift(rows.line) / std::abs(rows.ratio)});
    if (violation <= kSameBound * scale) continue;
    if (violation > kCertainViolation * (std::max(1.0, 1 / std::abs(rows.ratio)) + scale)) {
      problem.prove_infeasible(
          {{rows.leader, 0, inward(side)}, {rows.line, 0, -inward(side) / rows.ratio}});
    }
    return;
  }
  const Tightening taken = tighten(bounds, other);
  problem.remove_row(rows.line);
  if (!taken.any()) return;
  problem.journal.record(DuplicateRow{rows, taken});
  problem.set_row_bounds(rows.leader, bounds);
}

}  // namespace

void merge_duplicate_rows(Problem& problem) {
  problem.budget.spend(problem.matrix().nonzeros());
  for (const Multiple& rows :
       find_multiples(problem.matrix().rows(), problem.columns(), problem.pool)) {
    if (problem.budget.exhausted()) return;
    merge_rows(problem, rows);
  }
}

}  // namespace dikin::presolving
