#pragma once

#include <algorithm>
#include <cmath>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin::presolving {

/// One end of an interval.
enum class Side : std::uint8_t { lower, upper };
inline constexpr Side kSides[] = {Side::lower, Side::upper};

inline Side opposite(Side side) {
  return side == Side::lower ? Side::upper : Side::lower;
}

/// The end of factor * v that `side` of v becomes.
inline Side times(Side side, double factor) {
  return factor > 0 ? side : opposite(side);
}

/// The direction that leads from `side` into the interval; also the sign of its multiplier.
inline double inward(Side side) {
  return side == Side::lower ? 1 : -1;
}

inline BasisStatus status_at(Side side) {
  return side == Side::lower ? BasisStatus::lower : BasisStatus::upper;
}

/// The status of factor * v, given that of v.
inline BasisStatus times(BasisStatus status, double factor) {
  if (factor > 0 || status == BasisStatus::basic || status == BasisStatus::zero) return status;
  return status == BasisStatus::lower ? BasisStatus::upper : BasisStatus::lower;
}

/// The nonbasic status that agrees with a multiplier.
inline BasisStatus status_of_multiplier(double multiplier) {
  return multiplier < 0 ? BasisStatus::upper : BasisStatus::lower;
}

/// A value and where it stands.
struct Position {
  double value = 0;
  BasisStatus status = BasisStatus::zero;
};

struct Interval {
  double lower = -kInfinity;
  double upper = kInfinity;

  double& operator[](Side side) { return side == Side::lower ? lower : upper; }
  double operator[](Side side) const { return side == Side::lower ? lower : upper; }

  [[nodiscard]] bool has(Side side) const { return std::isfinite((*this)[side]); }
  [[nodiscard]] bool is_point() const { return lower == upper; }
  [[nodiscard]] bool is_free() const { return !has(Side::lower) && !has(Side::upper); }
  [[nodiscard]] double clamp(double value) const { return std::min(std::max(value, lower), upper); }
  [[nodiscard]] Position at(Side side) const { return {(*this)[side], status_at(side)}; }
  void drop(Side side) { (*this)[side] = -inward(side) * kInfinity; }

  /// The nonbasic position nearest to zero.
  [[nodiscard]] Position anchor() const {
    if (is_free()) return {};
    return at(std::abs(lower) <= std::abs(upper) ? Side::lower : Side::upper);
  }
};

inline Interval operator*(Interval range, double factor) {
  return {range[times(Side::lower, factor)] * factor, range[times(Side::upper, factor)] * factor};
}

inline Interval operator/(Interval range, double factor) {
  return {range[times(Side::lower, factor)] / factor, range[times(Side::upper, factor)] / factor};
}

/// A sum this small beside its operands is taken for zero: what is left is rounding error.
inline constexpr double kRoundoff = 1e-13;

/// a + b, or exactly zero if they cancel.
inline double cancelling_sum(double a, double b, double tolerance = kRoundoff) {
  const double sum = a + b;
  return std::abs(sum) < tolerance * std::abs(a) ? 0 : sum;
}

inline Interval operator+(Interval a, Interval b) {
  return {cancelling_sum(a.lower, b.lower), cancelling_sum(a.upper, b.upper)};
}

}  // namespace dikin::presolving
