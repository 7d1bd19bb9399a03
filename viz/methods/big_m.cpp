#include "viz/methods/big_m.hpp"

#include "viz/problem/magnitudes.hpp"

namespace dikin::viz {

Trace with_least_big_m(const Problem& problem, double guess,
                       const std::function<std::optional<Trace>(double)>& attempt) {
  constexpr int kMostAttempts = 30;
  double big_m = round_up(guess);
  for (int k = 0; k < kMostAttempts; ++k, big_m *= 10) {
    if (std::optional<Trace> trace = attempt(big_m)) return std::move(*trace);
  }
  return Recorder(problem).finish(ending::kBreakdown, "No M was large enough for its added row.");
}

std::optional<Trace> finish_at_big_m(SimplexRun& run, Index slack) {
  const Tableau& tableau = run.tableau;
  for (Index i = 0; i < tableau.rows(); ++i) {
    const bool is_artificial = tableau.basis()[i] > slack;
    const double rate = tableau.entry(i, slack);
    if (rate < -tableau.zero() || (is_artificial && rate > tableau.zero())) return {};
  }
  run.record_ray(-tableau.edge(slack, slack));
  return run.finish(ending::kUnbounded, "The added row would bind however large M were.");
}

}  // namespace dikin::viz
