#include "api/quadratic/linear_tests.hpp"

#include <algorithm>
#include <cmath>

#include "dikin/solve.hpp"
#include "solver/analysis/acceptance/check.hpp"

namespace dikin {
namespace {

Model constraints_of(const Model& model) {
  Model linear;
  linear.cost.resize(model.columns());
  linear.matrix = model.matrix;
  linear.column_lower = model.column_lower;
  linear.column_upper = model.column_upper;
  linear.row_lower = model.row_lower;
  linear.row_upper = model.row_upper;
  return linear;
}

/// Its rows are those of A, and then those of Q.
Model flat_cone_of(const Model& model) {
  Model cone = constraints_of(model);
  cone.sense = model.sense;
  cone.cost = model.cost;
  for (auto* bounds : {&cone.column_lower, &cone.column_upper, &cone.row_lower, &cone.row_upper}) {
    std::replace_if(
        bounds->begin(), bounds->end(), [](double bound) { return std::isfinite(bound); }, 0);
  }
  cone.matrix = {};
  cone.matrix.rows = model.rows() + model.columns();
  cone.row_lower.resize(cone.matrix.rows);
  cone.row_upper.resize(cone.matrix.rows);
  const auto append = [&](const SparseMatrix& part, Index column, Index first_row) {
    for (Offset p = part.start[column]; p < part.start[column + 1]; ++p) {
      cone.matrix.push(first_row + part.index[p], part.value[p]);
    }
  };
  for (Index j = 0; j < model.columns(); ++j) {
    if (cone.column_lower[j] < cone.column_upper[j]) {
      append(model.matrix, j, 0);
      append(model.hessian, j, model.rows());
    }
    cone.matrix.end_column();
  }
  return cone;
}

Model widened_constraints_of(const Model& model, double tolerance) {
  Model wide = constraints_of(model);
  for (auto* bounds : {&wide.column_lower, &wide.row_lower}) {
    for (double& bound : *bounds) bound -= tolerance;
  }
  for (auto* bounds : {&wide.column_upper, &wide.row_upper}) {
    for (double& bound : *bounds) bound += tolerance;
  }
  return wide;
}

void move_bounds_to(std::span<const double> values, std::span<double> lower,
                    std::span<double> upper) {
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (lower[k] == upper[k]) lower[k] = upper[k] = values[k];
    lower[k] = std::min(lower[k], values[k]);
    upper[k] = std::max(upper[k], values[k]);
  }
}

}  // namespace

const Result& LinearTests::solve_once(std::optional<Result>& result, Model (*build)(const Model&),
                                      std::string_view question) {
  if (result) return *result;
  job_.context.info("Solving an LP to see whether {}", question);
  Options options;
  options.presolve = job_.options.presolve;
  options.feasibility_tolerance = job_.options.feasibility_tolerance;
  options.optimality_tolerance = job_.options.optimality_tolerance;
  options.threads = job_.options.threads;
  options.time_limit = std::max(job_.options.time_limit - job_.context.seconds(), 0.0);
  options.iteration_limit = job_.options.iteration_limit;
  options.interrupt = job_.options.interrupt;
  result = solve(build(job_.model), options);
  job_.account.iterations.barrier += result->iterations.barrier;
  job_.account.iterations.crossover += result->iterations.crossover;
  job_.account.iterations.simplex += result->iterations.simplex;
  if (!is_proven(result->status)) job_.context.throw_if_stopped();
  return *result;
}

const Result& LinearTests::constraints() {
  return solve_once(constraints_, constraints_of, "the constraints can be met");
}

std::optional<Outcome> LinearTests::infeasibility() {
  const Result& result = constraints();
  if (result.status != Status::infeasible) return std::nullopt;
  Outcome outcome{Status::infeasible, result.solution, result.certificate, {}};
  outcome.solution.basis = {};
  return outcome;
}

std::optional<Outcome> LinearTests::unboundedness() {
  const Result& cone = solve_once(cone_, flat_cone_of, "the objective improves without end");
  if (cone.status != Status::unbounded) return std::nullopt;
  if (constraints().status != Status::optimal) return infeasibility();
  Outcome outcome{Status::unbounded, constraints().solution, cone.certificate, {}};
  outcome.solution.basis = {};
  return outcome;
}

std::optional<Model> LinearTests::nearest_feasible_model(std::span<const double> dual_ray) {
  const double tolerance = job_.options.feasibility_tolerance;
  if (proves_infeasible(widened_constraints_of(job_.model, tolerance), dual_ray))
    return std::nullopt;
  const Result& result = constraints();
  if (result.status != Status::optimal || result.largest_violation.amount == 0) return std::nullopt;
  Model moved = job_.model;
  move_bounds_to(result.solution.column_value, moved.column_lower, moved.column_upper);
  move_bounds_to(result.solution.row_activity, moved.row_lower, moved.row_upper);
  return moved;
}

}  // namespace dikin
