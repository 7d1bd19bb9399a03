#pragma once

#include <optional>

#include "api/route/interior_route.hpp"
#include "solver/first_order/pdhg.hpp"

namespace dikin {

/// PDHG on form.model(), and crossover if the job wants a vertex or the point cannot meet the
/// acceptance rule. Outcomes describe that model. Each call goes on where the last one ended.
class FirstOrderRoute {
 public:
  /// The arguments must outlive this. With a start in the options, `form` is not presolved.
  FirstOrderRoute(const Job& job, const Reformulation& form);

  Outcome take();
  /// Spends a small share of the barrier's predicted work, if that buys enough iterations to have a
  /// chance. Returns nothing if the barrier is still needed.
  std::optional<Outcome> try_instead_of(double barrier_work);

 private:
  BarrierOutcome find_point(double budget);
  /// One run on form.model(), from start_, which it advances.
  BarrierOutcome resume(const PdhgOptions& options);
  PdhgOutcome run(const Model& model, const StartPoint& start, const PdhgOptions& options);
  Outcome finish(BarrierOutcome point);

  const Job& job_;
  const Reformulation& form_;
  StartPoint start_;
  double work_ = 0;
};

}  // namespace dikin
