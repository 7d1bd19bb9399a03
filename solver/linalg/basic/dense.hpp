#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

/// Small operations on dense vectors.
namespace dikin {

inline double dot(std::span<const double> a, std::span<const double> b) {
  std::array<double, 4> lanes{};  // Independent sums, which the compiler may vectorise.
  std::size_t k = 0;
  for (; k + lanes.size() <= a.size(); k += lanes.size()) {
    for (std::size_t lane = 0; lane < lanes.size(); ++lane)
      lanes[lane] += a[k + lane] * b[k + lane];
  }
  for (; k < a.size(); ++k) lanes[0] += a[k] * b[k];
  return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

inline double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

inline bool is_finite_vector(std::span<const double> values, std::ptrdiff_t size) {
  return std::ssize(values) == size &&
         std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); });
}

inline double sum_of_magnitudes(std::span<const double> values) {
  double sum = 0;
  for (const double value : values) sum += std::abs(value);
  return sum;
}

inline double norm(std::span<const double> a) {
  return std::sqrt(dot(a, a));
}

/// target += factor * source.
inline void add_scaled(std::span<double> target, double factor, std::span<const double> source) {
  for (std::size_t k = 0; k < target.size(); ++k) target[k] += factor * source[k];
}

inline void scale(std::span<double> target, double factor) {
  for (double& entry : target) entry *= factor;
}

}  // namespace dikin
