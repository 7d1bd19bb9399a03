#include "solver/active_set/program.hpp"

#include <algorithm>
#include <cmath>

namespace dikin {
namespace {

template <class Entry>
std::vector<Entry> joined(std::vector<Entry> columns, const std::vector<Entry>& rows) {
  columns.insert(columns.end(), rows.begin(), rows.end());
  return columns;
}

}  // namespace

QuadraticProgram::QuadraticProgram(const SparseMatrix& constraints, const SparseMatrix& curvature,
                                   const Model& model)
    : matrix(constraints),
      hessian(curvature),
      offset(model.offset),
      cost(model.cost),
      lower(joined(model.column_lower, model.row_lower)),
      upper(joined(model.column_upper, model.row_upper)) {}

void ActivePoint::place(const QuadraticProgram& program, Index variable, ActiveBound side) {
  const double lower = program.lower[variable];
  const double upper = program.upper[variable];
  double& pressure = multiplier[variable];
  if (lower == upper) {
    side = pressure < 0 ? ActiveBound::upper : ActiveBound::lower;
    value[variable] = lower;
  } else if (side == ActiveBound::lower && lower > -kInfinity) {
    value[variable] = lower;
    pressure = std::max(pressure, 0.0);
  } else if (side == ActiveBound::upper && upper < kInfinity) {
    value[variable] = upper;
    pressure = std::min(pressure, 0.0);
  } else {
    side = ActiveBound::inactive;
    value[variable] = std::clamp(value[variable], lower, upper);
    pressure = 0;
  }
  active[variable] = side;
}

Solution ActivePoint::solution(Index columns) const {
  return {{value.begin(), value.begin() + columns},
          {multiplier.begin(), multiplier.begin() + columns},
          {value.begin() + columns, value.end()},
          {multiplier.begin() + columns, multiplier.end()},
          {}};
}

ActivePoint active_point(const QuadraticProgram& program, const Solution& near,
                         const ActiveSet& active) {
  ActivePoint point{joined(near.column_value, near.row_activity),
                    joined(near.reduced_cost, near.row_dual), joined(active.columns, active.rows)};
  for (Index k = 0; k < program.variables(); ++k) point.place(program, k, point.active[k]);
  return point;
}

}  // namespace dikin
