#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "dikin/model.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Stands for infinity where other readers insist on a number.
inline constexpr double kWrittenInfinity = 1e30;

/// A number with its spelling.
struct Spelled {
  double value = 0;
  std::string_view text;
};

/// The double nearest to `text`, if all of it is a number: a decimal, whose exponent may be marked
/// by D, or inf, infinity or nan. Overflow gives an infinity and underflow zero.
std::optional<double> parse_number(std::string_view text);

/// The same, but anything else, NaN included, is an error on the current line.
double read_number(const TextInput& input, std::string_view text);

/// For costs and matrix entries, where an infinity is an error too.
double read_finite_number(const TextInput& input, std::string_view text);

/// The digits of a decimal from the first that is not zero, without the exponent.
std::size_t significant_digits(std::string_view text);

inline double as_bound(double value) {
  return std::abs(value) >= kInfiniteBound ? std::copysign(kInfinity, value) : value;
}

}  // namespace dikin::io
