#include "api/quadratic/warm_start.hpp"

#include <cmath>

#include "api/certify/verdict.hpp"
#include "api/quadratic/convex_model.hpp"
#include "api/quadratic/finish.hpp"
#include "api/solve_log.hpp"
#include "dikin/solve.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/validate.hpp"

namespace dikin {
namespace {

/// About what a cold solve costs, in factorisations.
constexpr int kWarmSteps = 25;

/// A power of two that makes the model minimise, and lifts a Q that is small throughout.
double curvature_factor(const Model& model) {
  constexpr double kLeastCurvature = 0x1p-200;
  const double largest = std::clamp(largest_magnitude(model.hessian.value), kLeastCurvature, 1.0);
  return std::ldexp(model.sense == Sense::minimize ? 1.0 : -1.0, -std::ilogb(largest));
}

Model with_curvature_factor(Model model, double factor) {
  scale(model.hessian.value, factor);
  return model;
}

Solution with_multipliers_times(Solution solution, double factor) {
  scale(solution.reduced_cost, factor);
  scale(solution.row_dual, factor);
  return solution;
}

/// A new row starts inactive, and a new column on its lower bound if it has one.
QuadraticStart fitted_start(QuadraticStart start, const Model& model) {
  start.point.column_value.resize(model.columns());
  start.point.reduced_cost.resize(model.columns());
  start.point.row_activity.resize(model.rows());
  start.point.row_dual.resize(model.rows());
  start.active.columns.resize(model.columns(), ActiveBound::lower);
  start.active.rows.resize(model.rows(), ActiveBound::inactive);
  return start;
}

/// The status is `optimal`, or else the result only tells what was spent.
Result try_warm_start(const Model& model, const Options& options, QuadraticStart& start) {
  Context context(options);
  validate(options, model);
  require_available(options.linear_solver);
  const std::optional<Model> widened = with_infinite_bounds(model);
  Result result;
  result.method = options.method;
  result.presolved = {model.rows(), model.columns(), model.matrix.nonzeros()};
  const Job job{widened ? *widened : model, options, context, result};
  if (crossed_bounds(job.model)) return result;
  context.info("Warm start from the last active set");
  try {
    if (!start.prepared) {
      convex_stand_in(job);
      start.prepared = std::make_shared<const PreparedQuadratic>(job);
    }
    if (auto optimum = start.prepared->resume(job, start.point, start.active)) {
      conclude(job, std::move(*optimum));
      if (options.log) log_result(result, context);
    }
  } catch (const Stopped& stopped) {
    result.status = stopped.status;
  } catch (const std::bad_alloc&) {
    result.status = Status::out_of_memory;
  }
  result.seconds.solve = context.seconds();
  return result;
}

}  // namespace

PreparedQuadratic::PreparedQuadratic(const Job& job)
    : PreparedQuadratic(job, curvature_factor(job.model)) {}

PreparedQuadratic::PreparedQuadratic(const Job& job, double objective_factor)
    : PreparedQuadratic(job, objective_factor, with_curvature_factor(job.model, objective_factor)) {
}

PreparedQuadratic::PreparedQuadratic(const Job& job, double objective_factor,
                                     const Model& minimizing)
    : objective_factor_(objective_factor),
      scaling_(minimizing),
      scaled_(scaling_.apply(minimizing)),
      design_(design_kkt(scaled_.matrix, scaled_.hessian, job.options.ordering, job.context)) {
  if (job.options.ordering == Ordering::automatic) {
    improve_plan(design_.plan, design_.matrix.lower(), kExpectedIterations, job.context);
  }
}

std::optional<Outcome> PreparedQuadratic::resume(const Job& job, const Solution& point,
                                                 const ActiveSet& active) const {
  QuadraticProgram program(scaled_.matrix, scaled_.hessian, scaling_.apply_to_vectors(job.model));
  scale(program.cost, objective_factor_);
  program.offset *= objective_factor_;
  std::optional<KktSystem> system;
  const auto embed = [&] {
    if (!system) {
      system.emplace(scaled_.matrix, scaled_.hessian, design_, job.options.linear_solver,
                     job.context);
    }
    Embedding whole{&*system, {}, std::vector<double>(program.columns(), 1)};
    for (Index j = 0; j < program.columns(); ++j) whole.place.push_back(j);
    for (Index i = 0; i < program.rows(); ++i) whole.place.push_back(i);
    return whole;
  };
  const Solution scaled_point = scaling_.apply(with_multipliers_times(point, objective_factor_));
  return finish_on_active_set(
      job, program, {design_.factorize_work(), embed}, active_point(program, scaled_point, active),
      {kWarmSteps}, [this](Solution solution) {
        return with_multipliers_times(scaling_.restore(std::move(solution)), 1 / objective_factor_);
      });
}

Result solve_from(const Model& model, Options options, std::shared_ptr<const QuadraticStart>& start,
                  bool same_matrices) {
  QuadraticStart next = start ? fitted_start(*start, model) : QuadraticStart{};
  if (!same_matrices) next.prepared.reset();
  const bool is_warm = start && options.method == Method::automatic && options.crossover;
  Result result = is_warm ? try_warm_start(model, options, next) : Result{};
  if (result.status != Status::optimal) {
    const Result spent = std::move(result);
    if (is_warm && options.time_limit >= 0) {
      options.time_limit = std::max(options.time_limit - spent.seconds.solve, 0.0);
    }
    result = solve(model, options);
    result.iterations.crossover += spent.iterations.crossover;
    result.seconds.crossover += spent.seconds.crossover;
    result.seconds.solve += spent.seconds.solve;
  }
  if (!result.active_set.empty()) {
    next.point = result.solution;
    next.active = result.active_set;
  }
  if (!next.active.empty()) start = std::make_shared<const QuadraticStart>(std::move(next));
  return result;
}

}  // namespace dikin
