// The analytic centre (Sonnevend 1985) minimises the barrier p, and so maximises the product of the
// slacks. Newton's method with a line search finds it.

#include "viz/methods/barrier_point.hpp"
#include "viz/methods/methods.hpp"

namespace dikin::viz {

Trace analytic_centre(const Problem& problem, const Settings& settings) {
  Recorder recorder(problem);
  Interior point = barrier_point(problem, to_vector(settings.start));
  for (int iteration = 0; point; ++iteration) {
    record_interior(recorder, iteration == 0 ? "start" : "step", iteration, *point,
                    {{"δ", point->proximity(0)}, {"barrier", point->barrier()}});
    if (point->proximity(0) < settings.eps) return recorder.finish(ending::kCentred);
    if (iteration >= settings.limit) return recorder.finish(ending::kIterationLimit);
    point = newton_search(problem, *point, 0);
  }
  return finish_stalled(recorder);
}

}  // namespace dikin::viz
