#pragma once

#include <vector>

namespace dikin {

/// Foresees the dual simplex's total work from how its violated rows fall.
class SimplexForecast {
 public:
  /// Its counts so far. The work grows by about a tenth from one call to the next.
  void observe(double work, double pivots, double violated);

  /// The work at which it first seemed bound to exceed `budget`; infinite if it never has.
  [[nodiscard]] double hopeless_from(double budget) const;

 private:
  struct Sample {
    double work;
    double pivots;
    double violated;
    double remaining;  ///< The work that was then foreseen.
  };

  std::vector<Sample> samples_;
};

}  // namespace dikin
