// In  a x + b w = rhs  the bounds of x pass to w. Then x is free, and can be substituted.

#include "solver/transform/presolve/reductions.hpp"
#include "solver/transform/presolve/tightening.hpp"

namespace dikin::presolving {
namespace {

/// The least |a / b|: errors in w reach x magnified by its inverse.
constexpr double kDoubletonPivot = 1e-3;

struct PassedBounds {
  Index row;
  Entry freed;
  Entry kept;
  Tightening taken;

  void undo(Point& point, const Journal& /*journal*/) const {
    const BasisStatus status = point.column_status[kept.index];
    if (!taken.holds(status)) return;
    const double change = point.z[kept.index] / kept.value;
    point.y[row] = cancelling_sum(point.y[row], change);
    point.row_status[row] = status_of_multiplier(point.y[row]);
    point.z[freed.index] = -freed.value * change;
    point.column_status[freed.index] = times(status, -kept.value / freed.value);
    point.z[kept.index] = 0;
    point.column_status[kept.index] = BasisStatus::basic;
  }
};

}  // namespace

void remove_doubleton_equation(Problem& problem, Index row) {
  Entry freed = problem.row(row)[0];
  Entry kept = problem.row(row)[1];
  const auto can_free = [&](const Entry& entry, const Entry& other) {
    return problem.is_linear(entry.index) &&
           std::abs(entry.value) >= kDoubletonPivot * std::abs(other.value);
  };
  const auto effort = [&](const Entry& entry) {
    return std::pair(problem.column(entry.index).size(), -std::abs(entry.value));
  };
  if (effort(kept) < effort(freed)) std::swap(freed, kept);
  if (!can_free(freed, kept)) std::swap(freed, kept);
  if (!can_free(freed, kept)) return;

  Interval bounds = problem.bounds(kept.index);
  const Interval remainder = problem.row_bounds(row) + problem.bounds(freed.index) * -freed.value;
  const Tightening taken = tighten(bounds, remainder / kept.value);
  if (taken.any()) {
    problem.journal.record(PassedBounds{row, freed, kept, taken});
    problem.set_bounds(kept.index, bounds);
  }
  substitute(problem, row, freed.index, freed.value);
}

}  // namespace dikin::presolving
