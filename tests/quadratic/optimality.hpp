#pragma once

#include <gtest/gtest.h>

#include <cmath>

#include "dikin/result.hpp"
#include "solver/linalg/basic/sparse.hpp"

namespace dikin::testing {

using Rows = std::vector<std::vector<double>>;

/// The optimality conditions on the result's own active set, which suffice for a convex model.
inline void expect_exact_optimum(const Model& model, const Result& result) {
  constexpr double kError = 1e-9;
  ASSERT_EQ(result.status, Status::optimal);
  ASSERT_EQ(std::ssize(result.active_set.columns), model.columns());
  ASSERT_EQ(std::ssize(result.active_set.rows), model.rows());
  const Solution& point = result.solution;
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  const auto expect_side = [&](ActiveBound side, double value, double multiplier, double lower,
                               double upper, double slack) {
    EXPECT_GE(value, lower - slack);
    EXPECT_LE(value, upper + slack);
    if (side == ActiveBound::inactive) {
      EXPECT_EQ(multiplier, 0);
      return;
    }
    EXPECT_NEAR(value, side == ActiveBound::lower ? lower : upper, slack);
    EXPECT_GE(sense * (side == ActiveBound::lower ? multiplier : -multiplier), -kError);
  };
  for (Index j = 0; j < model.columns(); ++j) {
    const double slope = model.cost[j] + column_dot(model.hessian, j, point.column_value);
    EXPECT_NEAR(slope - column_dot(model.matrix, j, point.row_dual), point.reduced_cost[j],
                kError * (1 + std::abs(slope)));
    expect_side(result.active_set.columns[j], point.column_value[j], point.reduced_cost[j],
                model.column_lower[j], model.column_upper[j], 0);
  }
  const std::vector<double> activity = multiply(model.matrix, point.column_value);
  for (Index i = 0; i < model.rows(); ++i) {
    expect_side(result.active_set.rows[i], activity[i], point.row_dual[i], model.row_lower[i],
                model.row_upper[i], kError);
  }
}

}  // namespace dikin::testing
