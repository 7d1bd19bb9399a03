// Primal-dual affine scaling: Newton's method aimed straight at xs = 0, damped to keep x and s
// positive. Nothing recentres it, so the products x_j s_j spread apart and bold steps jam it.

#include <algorithm>

#include "viz/methods/methods.hpp"
#include "viz/methods/primal_dual_point.hpp"

namespace dikin::viz {

Trace primal_dual_affine(const Problem& problem, const Settings& settings) {
  const StandardForm form = without_dependent_rows(problem.standard);
  Recorder recorder(problem);
  PrimalDual point = documented_start(form);
  std::vector<Measure> steps_taken;
  std::vector<Measure> blockers;
  for (int iteration = 0; point.is_interior(); ++iteration) {
    const Vector products = point.products();
    std::vector<Measure> measures = {{"μ", products.mean()},
                                     {"spread", products.maxCoeff() / products.minCoeff()}};
    measures.insert(measures.end(), steps_taken.begin(), steps_taken.end());
    record_pair(recorder, form, iteration == 0 ? "start" : "step", iteration, point, measures);
    recorder.last_step().blockers = blockers;
    if (errors_at(form, point).within(settings.tolerance)) return recorder.finish(ending::kOptimal);
    if (iteration >= settings.limit) return recorder.finish(ending::kIterationLimit);

    const PrimalDual direction = newton_direction(form, point, 0, Feasibility::restore);
    double primal_step = damped_step(point.x, direction.x, settings.tau);
    double dual_step = damped_step(point.s, direction.s, settings.tau);
    if (settings.common_step != 0) primal_step = dual_step = std::min(primal_step, dual_step);
    const PrimalDual before = point;
    point.advance(direction, primal_step, dual_step);
    blockers = {nearest_bound(before.x, point.x, form.names),
                nearest_bound(before.s, point.s, form.names)};
    steps_taken = {{"primal step", primal_step}, {"dual step", dual_step}};
  }
  return finish_broken_down(recorder);
}

}  // namespace dikin::viz
