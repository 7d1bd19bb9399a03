// The dual simplex method (Lemke 1954) keeps the reduced costs nonnegative and removes negative
// basic values, so its vertices lie outside the region until the last. A first basis with a
// negative reduced cost gets the row  (sum of the nonbasic variables) + xM = M;  one pivot in it
// then makes them all nonnegative.

#include <algorithm>

#include "viz/methods/methods.hpp"
#include "viz/methods/simplex_run.hpp"

namespace dikin::viz {

Trace dual_tableau_simplex(const Problem& problem, const Settings& settings) {
  const StandardForm& form = problem.standard;
  Recorder recorder(problem);
  SimplexRun run(form, settings, &recorder);
  Tableau& tableau = run.tableau;
  const std::vector<bool> all(form.columns(), true);
  tableau.take_unit_columns();
  if (!tableau.complete_basis(all)) {
    return run.finish(ending::kInfeasible, "The equations contradict each other.");
  }
  tableau.price(form.objective.cost, form.objective.constant);

  const auto steepest = tableau.entering_column(PivotRule::dantzig, all);
  if (steepest) {
    Vector nonbasic = Vector::Ones(form.columns());
    for (const Index column : tableau.basis()) nonbasic[column] = 0;
    tableau.add_row(nonbasic, run.big_m(), "xM");
  }
  run.begin("start");
  if (steepest) run.pivot("big M", tableau.rows() - 1, *steepest);

  while (const auto row = tableau.leaving_row(settings.rule)) {
    if (const char* status = run.forced_ending()) return run.finish(status);
    RatioTest test = tableau.dual_ratio_test(*row);
    if (!test.winner) return run.finish(ending::kInfeasible);
    run.pivot("pivot", *row, *test.winner, {}, std::move(test.ratios));
  }
  if (steepest && tableau.reduced_cost(form.columns()) > kZero) return finish_at_big_m(run);
  return run.finish(ending::kOptimal);
}

}  // namespace dikin::viz
