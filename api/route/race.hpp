#pragma once

#include <future>
#include <mutex>
#include <optional>

#include "api/route/simplex_forecast.hpp"
#include "solver/core/context.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Runs the dual simplex on a second thread, against whatever the caller does with `context`.
///
/// The simplex wins if it reaches a verdict with no more counted work than the caller needs, and
/// within its budget. A side that is ahead on the clock waits until the other's count has passed
/// its own, so timing never changes the winner. The simplex retires early once its own forecast
/// exceeds the budget.
class SimplexRace {
 public:
  /// Takes one of the context's threads until the simplex ends. The arguments must outlive this.
  SimplexRace(const Model& model, const Options& options, Context& context);
  ~SimplexRace();
  SimplexRace(const SimplexRace&) = delete;
  SimplexRace& operator=(const SimplexRace&) = delete;

  /// The simplex may do this much more work than the caller has done so far. Call it once.
  void set_budget(double further_work);

  /// The caller is bound to need this much more work, so a simplex that needs less need not wait.
  void count_in_advance(double further_work);

  /// Call when the caller has ended or has been stopped. Returns the simplex's outcome if it won.
  std::optional<Outcome> finish();

 private:
  void observe(std::int64_t pivots, Index violated);
  void apply_budget();
  void run(const Model& model, const Options& options);
  [[nodiscard]] double callers_work() const;
  [[nodiscard]] double simplex_work() const;
  [[nodiscard]] bool simplex_is_within_budget() const;
  void limit_the_caller();

  Context& context_;
  Context side_;
  double start_;  // The caller's count when the race began.

  std::mutex mutex_;  // Guards the next six.
  double least_callers_work_ = 0;
  SimplexForecast forecast_;
  double granted_ = kInfinity;  // By set_budget()...
  double granted_at_ = 0;       // ...at this count of the caller.
  double budget_ = kInfinity;
  std::optional<Outcome> verdict_;
  std::future<void> simplex_;
};

}  // namespace dikin
