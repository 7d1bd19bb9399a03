#pragma once

#include <cmath>

namespace dikin {

/// A number of about 106 bits, as the unevaluated sum of two doubles (Dekker 1971; the algorithms
/// and their error bounds are in Joldes, Muller and Popescu 2017).
///
/// Unlike the QD library's, it keeps infinities, which stand for missing bounds.
struct DoubleDouble {
  double high = 0;  ///< The nearest double.
  double low = 0;

  constexpr DoubleDouble() = default;
  constexpr DoubleDouble(double value) : high(value) {}
  constexpr DoubleDouble(double high_part, double low_part) : high(high_part), low(low_part) {}
  explicit constexpr operator double() const { return high; }

  /// Without rounding, for finite results.
  static DoubleDouble sum(double a, double b) {
    const double total = a + b;
    const double from_b = total - a;
    return {total, (a - (total - from_b)) + (b - from_b)};
  }

  /// Without rounding, unless it underflows or a factor is beyond 1e300.
  static DoubleDouble product(double a, double b) {
    const double rounded = a * b;
#ifdef FP_FAST_FMA
    return {rounded, std::fma(a, b, -rounded)};
#else
#ifdef __x86_64__
    // The build is for any x86-64, but nearly all have the instruction, which gives the same bits.
    if (__builtin_cpu_supports("fma")) {
      double error = rounded;
      __asm__ volatile("vfmsub231sd %2, %1, %0" : "+x"(error) : "x"(a), "x"(b));
      return {rounded, error};
    }
#endif
    const auto [a1, a2] = halves(a);
    const auto [b1, b2] = halves(b);
    return {rounded, ((a1 * b1 - rounded) + a1 * b2 + a2 * b1) + a2 * b2};
#endif
  }

  friend DoubleDouble operator-(DoubleDouble a) {
    return {-a.high, -a.low};
  }

  friend DoubleDouble operator+(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble highs = sum(a.high, b.high);
    if (!std::isfinite(highs.high)) return highs.high;
    const DoubleDouble lows = sum(a.low, b.low);
    const DoubleDouble partial = normalized(highs.high, highs.low + lows.high);
    return normalized(partial.high, partial.low + lows.low);
  }
  friend DoubleDouble operator-(DoubleDouble a, DoubleDouble b) {
    return a + -b;
  }

  friend DoubleDouble operator*(DoubleDouble a, DoubleDouble b) {
    const DoubleDouble highs = product(a.high, b.high);
    if (!std::isfinite(highs.low)) return highs.high;
    return normalized(highs.high, highs.low + (a.high * b.low + a.low * b.high));
  }

  friend DoubleDouble operator/(DoubleDouble a, DoubleDouble b) {
    const double first = a.high / b.high;
    const double second = (a - b * first).high / b.high;
    return std::isfinite(second) ? normalized(first, second) : first;
  }

  DoubleDouble& operator+=(DoubleDouble other) {
    return *this = *this + other;
  }
  DoubleDouble& operator-=(DoubleDouble other) {
    return *this = *this - other;
  }
  DoubleDouble& operator*=(DoubleDouble other) {
    return *this = *this * other;
  }
  DoubleDouble& operator/=(DoubleDouble other) {
    return *this = *this / other;
  }

  friend bool operator==(DoubleDouble a, DoubleDouble b) {
    return a.high == b.high && a.low == b.low;
  }
  friend bool operator<(DoubleDouble a, DoubleDouble b) {
    return a.high < b.high || (a.high == b.high && a.low < b.low);
  }
  friend bool operator<=(DoubleDouble a, DoubleDouble b) {
    return a.high < b.high || (a.high == b.high && a.low <= b.low);
  }
  friend bool operator>(DoubleDouble a, DoubleDouble b) {
    return b < a;
  }
  friend bool operator>=(DoubleDouble a, DoubleDouble b) {
    return b <= a;
  }

  friend DoubleDouble abs(DoubleDouble a) {
    return a.high < 0 ? -a : a;
  }
  friend bool isinf(DoubleDouble a) {
    return std::isinf(a.high);
  }
  friend bool isfinite(DoubleDouble a) {
    return std::isfinite(a.high);
  }

 private:
  /// For |large| >= |small|.
  static DoubleDouble normalized(double large, double small) {
    const double total = large + small;
    return {total, small - (total - large)};
  }

  /// Two parts of 26 bits, whose products are exact.
  static DoubleDouble halves(double value) {
    const double shifted = (0x1p27 + 1) * value;
    const double upper = shifted - (shifted - value);
    return {upper, value - upper};
  }
};

}  // namespace dikin
