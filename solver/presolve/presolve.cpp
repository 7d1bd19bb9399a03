#include "solver/presolve/presolve.hpp"

#include "solver/presolve/reductions.hpp"

namespace dikin {
namespace presolving {
namespace {

/// Another round of sweeps follows one that removed this share of the rows or of the nonzeros.
constexpr double kWorthwhileRows = 0.005;
constexpr double kWorthwhileNonzeros = 0.05;
constexpr int kMaxRounds = 12;

void reduce_row(Problem& problem, Index row) {
  if (reduce_by_activity(problem, row) != RowVerdict::satisfiable) return;
  const size_t length = problem.row(row).size();
  if (length == 1) {
    remove_singleton_row(problem, row);
  } else if (length == 2 && problem.row_bounds(row).is_point()) {
    remove_doubleton_equation(problem, row);
  }
}

void reduce_column(Problem& problem, Index column) {
  const Interval bounds = problem.bounds(column);
  if (bounds.is_point()) return fix_column(problem, column, bounds.at(Side::lower));
  if (!problem.is_linear(column) || fix_by_locks(problem, column)) return;
  if (problem.column(column).size() == 1 && !substitute_if_free(problem, column)) {
    remove_slack_column(problem, column);
  }
}

/// Applies the reductions of single rows and columns until none has changed.
void settle(Problem& problem) {
  while (!problem.budget.exhausted()) {
    problem.budget.spend(1);
    if (!problem.changed_rows.empty()) {
      const Index row = problem.changed_rows.pop();
      if (problem.has_row(row)) reduce_row(problem, row);
    } else if (!problem.changed_columns.empty()) {
      const Index column = problem.changed_columns.pop();
      if (problem.has_column(column)) reduce_column(problem, column);
    } else {
      return;
    }
  }
}

void sweep(Problem& problem, void (*reduction)(Problem&)) {
  if (problem.budget.exhausted()) return;
  reduction(problem);
  settle(problem);
}

void reduce(Problem& problem) {
  settle(problem);
  for (int round = 0; round < kMaxRounds; ++round) {
    const double rows = problem.live_rows();
    const auto nonzeros = static_cast<double>(problem.matrix().nonzeros());
    sweep(problem, merge_duplicate_rows);
    sweep(problem, merge_duplicate_columns);
    sweep(problem, remove_implied_rows);
    sweep(problem, fix_dominated_columns);
    sweep(problem, substitute_free_columns);
    if (problem.live_rows() >= (1 - kWorthwhileRows) * rows &&
        static_cast<double>(problem.matrix().nonzeros()) >= (1 - kWorthwhileNonzeros) * nonzeros) {
      break;
    }
  }
  sweep(problem, remove_dependent_equations);
}

}  // namespace
}  // namespace presolving

Presolved presolve(const Model& model, Context& context) {
  auto journal = std::make_shared<presolving::Journal>(model);
  presolving::Problem problem(model, *journal, context);
  presolving::reduce(problem);
  Model reduced = presolving::reduced_model(problem);
  Certificate proof;
  if (!problem.dual_ray().empty()) {
    proof.dual_ray.resize(reduced.rows());
    const std::vector<Index>& kept = journal->kept_rows;
    for (const presolving::Entry& multiplier : problem.dual_ray()) {
      const auto place = std::lower_bound(kept.begin(), kept.end(), multiplier.index);
      proof.dual_ray[place - kept.begin()] = multiplier.value;
    }
  }
  return {std::move(reduced), std::move(journal), proof};
}

}  // namespace dikin
