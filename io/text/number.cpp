#include "io/text/number.hpp"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <string>

#include "io/text/words.hpp"

namespace dikin::io {
namespace {

/// Whether a well-formed decimal that no double can hold is too large rather than too small.
bool overflows(std::string_view text) {
  constexpr std::int64_t kSaturation = std::int64_t{1} << 50;
  const std::string_view digits = text.substr(0, text.find_first_of("eE"));
  const std::string_view exponent_text = text.substr(digits.size());
  std::int64_t exponent = 0;
  for (const char c : exponent_text) {
    if (is_digit(c)) exponent = std::min(10 * exponent + (c - '0'), kSaturation);
  }
  if (exponent_text.find('-') != std::string_view::npos) exponent = -exponent;
  const auto point = static_cast<std::int64_t>(std::min(digits.find('.'), digits.size()));
  return exponent + point > static_cast<std::int64_t>(digits.find_first_of("123456789"));
}

}  // namespace

std::optional<double> parse_number(std::string_view text) {
  if (text.size() > 1 && text[0] == '+' && text[1] != '-') text.remove_prefix(1);
  const char* const end = text.data() + text.size();
  double value = 0;
  const auto [stop, error] = std::from_chars(text.data(), end, value);
  if (error == std::errc::invalid_argument) return std::nullopt;
  if (stop != end) {
    if (to_lower(*stop) != 'd') return std::nullopt;
    std::string with_e(text);
    with_e[stop - text.data()] = 'e';
    return parse_number(with_e);
  }
  if (error == std::errc::result_out_of_range) {
    return std::copysign(overflows(text) ? kInfinity : 0, text.front() == '-' ? -1 : 1);
  }
  return value;
}

std::size_t significant_digits(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_of("eEdD"));
  const std::size_t first = std::min(digits.find_first_of("123456789"), digits.size());
  return std::count_if(digits.begin() + first, digits.end(), is_digit);
}

double read_number(const TextInput& input, std::string_view text) {
  const std::optional<double> value = parse_number(text);
  if (!value || std::isnan(*value)) {
    const bool has_comma = text.find(',') != std::string_view::npos;
    input.fail("{} is not a number{}", quote(text),
               has_comma ? "; write a decimal point and no thousands separators" : "");
  }
  return *value;
}

double read_finite_number(const TextInput& input, std::string_view text) {
  const double value = read_number(input, text);
  if (std::isinf(value)) input.fail("{} is infinite, which only a bound may be", quote(text));
  return value;
}

}  // namespace dikin::io
