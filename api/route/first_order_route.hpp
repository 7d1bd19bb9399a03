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
  InteriorOutcome find_point(double budget);
  /// One run on form.model(), from start_, which it advances.
  InteriorOutcome resume(const PdhgOptions& options);
  InteriorOutcome run(const Model& model, const StartPoint& start, const PdhgOptions& options);
  [[nodiscard]] std::optional<std::int64_t> iterations_left() const;
  Outcome finish(InteriorOutcome point);

  const Job& job_;
  const Reformulation& form_;
  StartPoint start_;
  double work_ = 0;
  std::int64_t iterations_ = 0;
};

}  // namespace dikin
