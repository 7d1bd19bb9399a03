// The dual simplex method (Lemke 1954) keeps the reduced costs nonnegative and removes negative
// basic values, so its vertices lie outside the region until the last. A first basis with a
// negative reduced cost gets the row  (sum of the nonbasic variables) + xM = M;  one pivot in it
// then makes them all nonnegative.

#include <algorithm>

#include "viz/methods/big_m.hpp"
#include "viz/methods/methods.hpp"

namespace dikin::viz {
namespace {

/// How far a nonbasic variable can rise before the farthest row is met: a first guess at M.
double farthest_intercept(const Tableau& tableau, const Vector& nonbasic) {
  double farthest = 0;
  for (Index i = 0; i < tableau.rows(); ++i) {
    double steepest = 0;
    for (Index j = 0; j < tableau.columns(); ++j) {
      steepest = std::max(steepest, nonbasic[j] * std::abs(tableau.entry(i, j)));
    }
    if (steepest > tableau.zero()) {
      farthest = std::max(farthest, std::abs(tableau.value(i)) / steepest);
    }
  }
  return farthest;
}

/// Returns nothing if the ending could change with a larger M.
std::optional<Trace> dual_pivots(SimplexRun& run, PivotRule rule,
                                 std::optional<Index> big_m_slack) {
  const Tableau& tableau = run.tableau;
  while (const auto row = tableau.leaving_row(rule)) {
    if (const char* status = run.forced_ending()) return run.finish(status);
    RatioTest test = tableau.dual_ratio_test(*row);
    if (!test.winner) {
      if (big_m_slack && tableau.entry(*row, *big_m_slack) > tableau.zero()) return {};
      return run.finish(ending::kInfeasible);
    }
    run.pivot("pivot", *row, *test.winner, {}, std::move(test.ratios));
  }
  if (big_m_slack && tableau.reduced_cost(*big_m_slack) > tableau.zero()) {
    return finish_at_big_m(run, *big_m_slack);
  }
  return run.finish(ending::kOptimal);
}

}  // namespace

Trace dual_tableau_simplex(const Problem& problem, const Settings& settings) {
  constexpr double kBigMMargin = 1.5;
  const StandardForm& form = problem.standard;
  const std::vector<bool> all(form.columns(), true);
  Tableau first(form);
  first.take_unit_columns();
  if (!first.complete_basis(all)) {
    return Recorder(problem).finish(ending::kInfeasible, "The equations contradict each other.");
  }
  first.price(form.objective.cost, form.objective.constant);
  const auto steepest = first.entering_column(PivotRule::dantzig, all);
  Vector nonbasic = Vector::Ones(form.columns());
  for (const Index column : first.basis()) nonbasic[column] = 0;

  const double guess = kBigMMargin * farthest_intercept(first, nonbasic);
  return with_least_big_m(problem, guess, [&](double big_m) {
    Recorder recorder(problem);
    SimplexRun run(form, settings, &recorder);
    run.tableau = first;
    if (steepest) run.tableau.add_row(nonbasic, big_m, "xM");
    run.begin("start");
    if (!steepest) return dual_pivots(run, settings.rule, {});
    run.pivot("big M", first.rows(), *steepest);
    return dual_pivots(run, settings.rule, form.columns());
  });
}

}  // namespace dikin::viz
