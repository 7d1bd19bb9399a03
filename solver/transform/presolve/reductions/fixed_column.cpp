// A column with a known value moves into the row bounds and the objective.

#include "solver/linalg/basic/sparse.hpp"
#include "solver/transform/presolve/reductions.hpp"

namespace dikin::presolving {
namespace {

struct FixedColumn {
  Index column;
  bool equal_bounds;
  Position position;
  double cost;
  SavedLine entries;

  void undo(Point& point, const Journal& journal) const {
    point.place(column, {point.datum(position.value), position.status});
    double gradient = point.datum(cost);
    if (point.kind != PointKind::ray && point.original.is_quadratic()) {
      // Columns fixed earlier are still zero in x; their share is in the cost.
      gradient += column_dot(point.original.hessian, column, point.x);
    }
    point.z[column] = journal.residual(gradient, entries, point.y);
    if (equal_bounds) point.column_status[column] = status_of_multiplier(point.z[column]);
  }
};

}  // namespace

void fix_column(Problem& problem, Index column, Position position) {
  problem.journal.record(FixedColumn{column, problem.bounds(column).is_point(), position,
                                     problem.cost(column),
                                     problem.journal.save(problem.column(column))});
  problem.shift_column(column, position.value);
  problem.remove_column(column);
}

}  // namespace dikin::presolving
