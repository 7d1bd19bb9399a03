#include "solver/active_set/program.hpp"

#include <algorithm>
#include <cmath>

#include "solver/model/variables.hpp"

namespace dikin {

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

ActiveSet likely_active_set(const Model& model, const Solution& near) {
  const auto side = [](double value, double multiplier, double lower, double upper) {
    if (multiplier >= value - lower && multiplier >= 0) return ActiveBound::lower;
    if (-multiplier >= upper - value && multiplier <= 0) return ActiveBound::upper;
    return ActiveBound::inactive;
  };
  ActiveSet active;
  for (Index j = 0; j < std::ssize(model.column_lower); ++j) {
    active.columns.push_back(side(near.column_value[j], near.reduced_cost[j], model.column_lower[j],
                                  model.column_upper[j]));
  }
  for (Index i = 0; i < std::ssize(model.row_lower); ++i) {
    active.rows.push_back(
        side(near.row_activity[i], near.row_dual[i], model.row_lower[i], model.row_upper[i]));
  }
  return active;
}

ActivePoint active_point(const QuadraticProgram& program, const Solution& near,
                         const ActiveSet& active) {
  ActivePoint point{joined(near.column_value, near.row_activity),
                    joined(near.reduced_cost, near.row_dual), joined(active.columns, active.rows)};
  for (Index k = 0; k < program.variables(); ++k) point.place(program, k, point.active[k]);
  return point;
}

}  // namespace dikin
