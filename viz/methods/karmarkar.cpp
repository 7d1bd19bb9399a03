// Karmarkar's method (1984) lowers the potential  f(x) = m log(c'x - v) + p(x),  where v is a lower
// bound on the optimal value. The bounds are those of Todd and Burrell (1986): with u = -B d_c and
// w = e + B d_e, every y = (u + beta w)/z has A'y = -c, and proves a bound once it is nonnegative.

#include <algorithm>
#include <cmath>

#include "viz/methods/barrier_point.hpp"
#include "viz/methods/methods.hpp"

namespace dikin::viz {
namespace {

Vector centring_weights(const BarrierPoint& point) {
  return point.scaled_d_e.array() + 1;
}

/// The bound of the least beta that makes y nonnegative; minus infinity if none does.
double todd_burrell_bound(const Problem& problem, const BarrierPoint& point) {
  const Vector u = -point.scaled_d_c;
  const Vector w = centring_weights(point);
  double beta = -kInfinity;
  for (Index i = 0; i < w.size(); ++i) {
    if (w[i] > 0) beta = std::max(beta, -u[i] / w[i]);
  }
  for (Index i = 0; i < w.size(); ++i) {
    if (w[i] <= 0 && !(u[i] + beta * w[i] >= 0)) return -kInfinity;
  }
  return problem.cost_at(point.x - point.d_e) - beta * w.squaredNorm();
}

Interior potential_step(const Problem& problem, const BarrierPoint& point, double bound) {
  const double beta =
      (problem.cost_at(point.x - point.d_e) - bound) / centring_weights(point).squaredNorm();
  const Vector h = beta * point.d_e - point.d_c;
  const double gap = problem.cost_at(point.x) - bound;
  const double rate = problem.objective.cost.dot(h);
  const double m = problem.inequalities.size();
  return search(
      problem, point, h, [&](double t) { return m * rate / (gap + t * rate); },
      rate < 0 ? gap / -rate : kInfinity);
}

}  // namespace

Trace karmarkar(const Problem& problem, const Settings& settings) {
  Recorder recorder(problem);
  double bound = std::isnan(settings.bound) ? -kInfinity : problem.cost_of(settings.bound);
  const char* kind = "start";
  Interior point = barrier_point(problem, to_vector(settings.start));
  for (int iteration = 0; point; ++iteration) {
    bound = std::max(bound, todd_burrell_bound(problem, *point));
    const bool has_bound = bound > -kInfinity;
    const double gap = problem.cost_at(point->x) - bound;
    Step& step = record_interior(recorder, kind, iteration, *point, {});
    if (has_bound) {
      step.bound = problem.objective_of(bound);
      const double potential = problem.inequalities.size() * std::log(gap) + point->barrier();
      step.measures = {{"gap", gap}, {"potential", potential}};
    }
    if (closes_gap(problem, point->x, gap, settings.tolerance)) {
      return recorder.finish(ending::kOptimal);
    }
    if (iteration >= settings.limit) return recorder.finish(ending::kIterationLimit);
    kind = has_bound ? "step" : "centring";
    point = has_bound ? potential_step(problem, *point, bound) : newton_search(problem, *point, 0);
  }
  return finish_stalled(recorder);
}

}  // namespace dikin::viz
