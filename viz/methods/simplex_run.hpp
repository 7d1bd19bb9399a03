#pragma once

#include <functional>
#include <set>

#include "viz/methods/recorder.hpp"
#include "viz/methods/tableau.hpp"

namespace dikin::viz {

/// A tableau in use: counts its pivots, records them, and notices a basis that comes back.
class SimplexRun {
 public:
  /// Without a recorder nothing is kept. `iteration` is the count that earlier stages reached.
  SimplexRun(const StandardForm& form, const Settings& settings, Recorder* recorder,
             int iteration = 0);

  Tableau tableau;
  /// Called on each recorded step, for a method that shows more than the tableau.
  std::function<void(Step&)> annotate;

  /// Records the present tableau as a new stage, in which earlier bases may come back.
  void begin(const char* kind);

  /// Marks the pivot and its ratios in the last record, makes it, and records the result.
  void pivot(const char* kind, Index row, Index column, Point row_ratios = {},
             Point column_ratios = {});

  /// The status with which the run must end, because it cycles or has used up its pivots, or null.
  [[nodiscard]] const char* forced_ending() const;

  /// Primal pivots on the admitted columns; returns the status at which they end.
  const char* minimise(const char* kind, const std::vector<bool>& admitted);
  const char* minimise(const char* kind);

  /// Of an unbounded run, in the standard form.
  void record_ray(const Vector& direction);

  Trace finish(const char* status, std::string message = {});

 private:
  void record(const char* kind);
  TableauView* last_view();

  const StandardForm& form_;
  const Settings& settings_;
  Recorder* recorder_;
  int iteration_;
  std::int64_t cells_kept_ = 0;
  std::set<std::vector<Index>> bases_at_this_value_;
  bool cycles_ = false;
};

}  // namespace dikin::viz
