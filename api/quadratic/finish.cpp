#include "api/quadratic/finish.hpp"

#include <cmath>

#include "solver/analysis/acceptance/check.hpp"

namespace dikin {
namespace {

/// Postsolve computes values and multipliers that the reduced model had exactly. A variable is on
/// its bound if it is within the first share of its terms, or the second if its multiplier presses.
constexpr double kOnBound = 1e-14;
constexpr double kPressedOnBound = 1e-10;

ActiveBound side_of(double value, double terms, double pressure, double lower, double upper) {
  if (lower == upper) return pressure < 0 ? ActiveBound::upper : ActiveBound::lower;
  const auto reach = [&](bool presses) {
    return presses ? kPressedOnBound * (1 + terms) : kOnBound * terms;
  };
  const bool nearer_lower = value - lower <= upper - value;
  if (nearer_lower && value - lower <= reach(pressure > 0)) return ActiveBound::lower;
  if (upper - value <= reach(pressure < 0)) return ActiveBound::upper;
  return ActiveBound::inactive;
}

/// Reads the active set off an optimum, and makes the optimum agree with it exactly.
ActiveSet settle_active_set(const Model& model, Solution& solution) {
  const double sense = model.sense == Sense::minimize ? 1 : -1;
  const SparseMatrix& matrix = model.matrix;
  ActiveSet active;
  std::vector<double> terms(model.rows());
  for (Index j = 0; j < model.columns(); ++j) {
    double& value = solution.column_value[j];
    const ActiveBound side = side_of(value, std::abs(value), sense * solution.reduced_cost[j],
                                     model.column_lower[j], model.column_upper[j]);
    active.columns.push_back(side);
    if (side == ActiveBound::lower) value = model.column_lower[j];
    if (side == ActiveBound::upper) value = model.column_upper[j];
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      terms[matrix.index[p]] += std::abs(matrix.value[p] * value);
    }
  }
  for (Index i = 0; i < model.rows(); ++i) {
    active.rows.push_back(side_of(solution.row_activity[i], terms[i], sense * solution.row_dual[i],
                                  model.row_lower[i], model.row_upper[i]));
    if (active.rows.back() == ActiveBound::inactive) solution.row_dual[i] = 0;
  }
  return active;
}

}  // namespace

std::optional<Outcome> finish_on_active_set(const Job& job, const QuadraticProgram& program,
                                            WholeSystem whole, ActivePoint point, StepBudget budget,
                                            const std::function<Solution(Solution)>& restore) {
  job.context.enter("crossover");
  const ScopedTimer timer(job.account.seconds.crossover);
  if (job.options.iteration_limit) {
    budget.steps = static_cast<int>(std::min<std::int64_t>(
        budget.steps, *job.options.iteration_limit - job.account.iterations.crossover));
  }
  FaceSystem system(program, std::move(whole), job.options.linear_solver, job.context);
  const auto [optimal, steps] = solve_active_set(program, system, point, budget, job.context);
  job.account.iterations.crossover += steps;
  if (!optimal) {
    job.context.info("Active set: not settled after {} steps", steps);
    return std::nullopt;
  }

  Outcome outcome{Status::optimal, restore(point.solution(program.columns())), {}, {}};
  outcome.solution.basis = {};
  ActiveSet active = settle_active_set(job.model, outcome.solution);
  Limits limits = Limits::of(job.model, job.options);
  limits.is_refined = true;
  if (!proves_optimal(job.model, outcome.solution, limits)) {
    job.context.info("Active set: the point after {} steps fails the check", steps);
    return std::nullopt;
  }
  job.context.info("Active set: optimal after {} step{}", steps, steps == 1 ? "" : "s");
  job.account.active_set = std::move(active);
  return outcome;
}

}  // namespace dikin
