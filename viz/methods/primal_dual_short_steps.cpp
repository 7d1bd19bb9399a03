// Short-step primal-dual path following: lower mu by the factor 1 - 0.2/sqrt(n), which leaves the
// point within delta <= 1/2 of the new centre, and take one full Newton step.

#include <cmath>

#include "viz/methods/methods.hpp"
#include "viz/methods/primal_dual_point.hpp"

namespace dikin::viz {

Trace primal_dual_short_steps(const Problem& problem, const Settings& settings) {
  constexpr double kReduction = 0.2;
  const StandardForm form = without_dependent_rows(problem.standard);
  Recorder recorder(problem);
  std::optional<PrimalDual> point = central_start(form);
  if (!point) return finish_without_central_path(recorder);

  double mu = 1;
  record_pair(recorder, form, "start", 0, *point, {{"μ", mu}});
  for (int iteration = 1; iteration <= settings.limit; ++iteration) {
    mu *= 1 - kReduction / std::sqrt(form.columns());
    const double before = point->proximity(mu);
    point->advance(newton_direction(form, *point, mu, Feasibility::keep), 1, 1);
    if (!point->is_interior()) return finish_broken_down(recorder);
    record_pair(recorder, form, "step", iteration, *point, {{"μ", mu}, {"δ before", before}});
    if (mu < settings.tolerance) return recorder.finish(ending::kOptimal);
  }
  return recorder.finish(ending::kIterationLimit);
}

}  // namespace dikin::viz
