#include "driver/methods/recession.hpp"

#include <algorithm>
#include <cmath>

#include "driver/driver.hpp"
#include "solver/linalg/basic/sparse.hpp"
#include "solver/refine/rays.hpp"

namespace dikin {
namespace {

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
  for (Index j = 0; j < model.columns(); ++j) {
    if (cone.column_lower[j] < cone.column_upper[j]) {
      push_column(model.matrix, j, 1, 0, cone.matrix);
      push_column(model.hessian, j, 1, model.rows(), cone.matrix);
    }
    cone.matrix.end_column();
  }
  return cone;
}

/// An LP keeps to its method. The rays of a QP are best taken from vertices.
Candidate solve_lp(const Job& job, const Model& lp) {
  Candidate answer = job.model.is_quadratic()
                         ? solve_helper(job, lp, Method::automatic, /*crossover=*/true)
                         : solve_helper(job, lp, job.options.method, /*crossover=*/false);
  if (is_stopped(answer.status)) throw Stopped{answer.status};
  answer.solution.basis = {};
  answer.doubt = Doubt::none;
  answer.is_refined = true;
  return answer;
}

}  // namespace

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

Candidate decide_by_recession(const Job& job, const Candidate& start) {
  Candidate feasible = solve_lp(job, constraints_of(job.model));
  if (feasible.status == Status::infeasible) return feasible;
  if (feasible.status == Status::optimal) {
    std::vector<double>& ray = feasible.certificate.primal_ray = start.certificate.primal_ray;
    if (ray.empty()) {
      ray = refine_primal_ray(
          job.model, solve_lp(job, flat_cone_of(job.model)).certificate.primal_ray, job.context);
    }
    feasible.status = Status::unbounded;
    if (!ray.empty()) return feasible;
  }
  Candidate undecided({Status::numerical_trouble, start.solution, {}, {}});
  undecided.interior_error = start.interior_error;
  undecided.relaxed_bounds = std::move(feasible.relaxed_bounds);
  return undecided;
}

}  // namespace dikin
