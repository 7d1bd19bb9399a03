#include "api/route/simplex_forecast.hpp"

#include <algorithm>

#include "dikin/model.hpp"

namespace dikin {
namespace {

/// Each violated row is forecast to take as many pivots as the last ones have, within these limits.
constexpr double kFewestPivotsPerViolation = 0.6;
constexpr double kMostPivotsPerViolation = 4;
/// Rates are means over this many samples, the last two fifths of the work.
constexpr std::size_t kPricedSamples = 6;
/// Early forecasts are wild. Until this share of the budget is spent, they count in proportion.
constexpr double kTrustedShare = 0.45;
/// A forecast that is the highest yet mostly goes on rising, as the pivots grow dearer. So its
/// remainder counts this often, and it is trusted sooner: by the square, up to the second share.
constexpr double kRise = 1.5;
constexpr double kTrustedShareOfRising = 0.25;

}  // namespace

void SimplexForecast::observe(double work, double pivots, double violated) {
  Sample now{work, pivots, violated, 0};
  if (samples_.size() >= kPricedSamples) {
    const Sample& earlier = samples_[samples_.size() - kPricedSamples];
    const double made = pivots - earlier.pivots;
    const double mended = std::clamp((earlier.violated - violated) / made,
                                     1 / kMostPivotsPerViolation, 1 / kFewestPivotsPerViolation);
    now.remaining = violated / mended * (work - earlier.work) / made;
  }
  samples_.push_back(now);
}

double SimplexForecast::hopeless_from(double budget) const {
  double highest = 0;
  for (const Sample& sample : samples_) {
    const auto trust = [&](double share) { return std::min(1.0, sample.work / (share * budget)); };
    const double total = sample.work + sample.remaining;
    if (trust(kTrustedShare) * total > budget) return sample.work;
    if (total <= highest) continue;
    highest = total;
    const double early = trust(kTrustedShareOfRising);
    if (early * early * (sample.work + kRise * sample.remaining) > budget) return sample.work;
  }
  return kInfinity;
}

}  // namespace dikin
