#include "api/route/simplex_forecast.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "dikin/model.hpp"

namespace dikin::testing {
namespace {

constexpr double kRows = 1e4;

/// Watches a run that mends one row with each pivot. `pivots_after` tells how far some work gets.
template <class Pivots>
SimplexForecast watch(const Pivots& pivots_after) {
  SimplexForecast forecast;
  for (int sample = 0;; ++sample) {
    const double work = std::pow(1.1, sample);
    const double pivots = pivots_after(work);
    if (pivots >= kRows) return forecast;
    forecast.observe(work, pivots, kRows - pivots);
  }
}

TEST(SimplexForecast, ASteadyRunGoesOnOnlyIfItFits) {
  const SimplexForecast forecast = watch([](double work) { return work; });
  EXPECT_EQ(forecast.hopeless_from(1.5 * kRows), kInfinity);
  EXPECT_LT(forecast.hopeless_from(0.5 * kRows), 0.15 * kRows);
}

TEST(SimplexForecast, ARunWhosePivotsGrowDearerRetiresBeforeItsForecastReachesTheBudget) {
  // It needs 1e8. After the work w, its last pivots suggest about 1.75e4 sqrt(w) - 0.75 w.
  const SimplexForecast forecast = watch([](double work) { return std::sqrt(work); });
  EXPECT_LT(forecast.hopeless_from(8e7), 2.5e7);
}

TEST(SimplexForecast, ASlowStartIsForgiven) {
  // The first hundredth of the pivots cost three times as much, and foretell 3e4 in all.
  const SimplexForecast forecast =
      watch([](double work) { return std::max(work / 3, work - 200); });
  EXPECT_EQ(forecast.hopeless_from(1.1 * kRows), kInfinity);
}

}  // namespace
}  // namespace dikin::testing
