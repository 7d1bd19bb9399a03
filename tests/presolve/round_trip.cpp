#include "tests/presolve/round_trip.hpp"

#include <gtest/gtest.h>

#include "dikin/solve.hpp"
#include "solver/check/check.hpp"
#include "solver/simplex/simplex.hpp"
#include "tests/support/random_models.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin::testing {
namespace {

void expect_optimal_basis(const Model& model, const Solution& vertex) {
  Context context;
  const Outcome outcome = reoptimize(model, vertex.basis, {}, context);
  ASSERT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(outcome.iterations.simplex, 0);
  for (Index j = 0; j < model.columns(); ++j) {
    EXPECT_EQ(outcome.solution.basis.columns[j] == BasisStatus::basic,
              vertex.basis.columns[j] == BasisStatus::basic);
    EXPECT_NEAR(outcome.solution.column_value[j], vertex.column_value[j], 1e-6);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    EXPECT_NEAR(outcome.solution.row_dual[i], vertex.row_dual[i], 1e-6);
  }
}

Status expect_proof(const Model& model, const Presolved& presolved, bool vertex) {
  SCOPED_TRACE(vertex ? "vertex" : "interior");
  const Result reduced = solve_as_given(presolved.model(), vertex);
  const Solution point = presolved.restore(reduced.solution);
  const Certificate rays = presolved.restore(reduced.certificate);
  if (reduced.status == Status::optimal) {
    EXPECT_TRUE(proves_optimal(model, point));
    EXPECT_NEAR(objective_value(model, point.column_value), reduced.objective.value_or(kInfinity),
                1e-5);
    if (vertex) expect_optimal_basis(model, point);
  } else if (reduced.status == Status::infeasible) {
    EXPECT_TRUE(is_dual_ray(model, rays.dual_ray));
  } else {
    Result restored = reduced;
    restored.solution = point;
    restored.certificate = rays;
    EXPECT_TRUE(shows_unbounded(model, restored));
  }
  return reduced.status;
}

}  // namespace

Model make_model(const std::vector<double>& cost, const std::vector<std::vector<double>>& rows,
                 const std::vector<presolving::Interval>& row_bounds,
                 const std::vector<presolving::Interval>& column_bounds) {
  Model model;
  model.cost = cost;
  model.matrix = dense_matrix(rows);
  for (const presolving::Interval& range : row_bounds) {
    model.row_lower.push_back(range.lower);
    model.row_upper.push_back(range.upper);
  }
  for (const presolving::Interval& range : column_bounds) {
    model.column_lower.push_back(range.lower);
    model.column_upper.push_back(range.upper);
  }
  return model;
}

Result solve_as_given(const Model& model, bool vertex) {
  Options options;
  options.presolve = false;
  options.threads = 1;
  options.crossover = vertex;
  options.method = vertex ? Method::dual_simplex : Method::barrier;
  return solve(model, options);
}

Status expect_round_trip(const Model& model, const Presolved& presolved) {
  if (!presolved.dual_ray().empty()) {
    EXPECT_TRUE(is_dual_ray(model, presolved.dual_ray()));
    return Status::infeasible;
  }
  if (model.is_quadratic()) {
    // Feasibility does not depend on Q, and the simplex method gives the exact ray.
    Model constraints = presolved.model();
    constraints.hessian = {};
    const Result linear = solve_as_given(constraints, true);
    if (linear.status != Status::infeasible) return expect_proof(model, presolved, false);
    EXPECT_TRUE(is_dual_ray(model, presolved.restore(linear.certificate).dual_ray));
    return Status::infeasible;
  }
  const Status status = expect_proof(model, presolved, true);
  if (status == Status::optimal) {
    EXPECT_EQ(expect_proof(model, presolved, false), status);
  }
  return status;
}

}  // namespace dikin::testing
