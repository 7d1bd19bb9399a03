#include "io/mps/range.hpp"

#include <gmpxx.h>

#include <algorithm>
#include <charconv>
#include <limits>

#include "io/text/words.hpp"
#include "solver/runtime/system/gmp_memory.hpp"

namespace dikin::io {
namespace {

constexpr std::size_t kDoubleDigits = std::numeric_limits<double>::max_digits10;

/// digits * 10^exponent.
struct Decimal {
  mpz_class digits;
  long exponent = 0;

  /// `text` spells a finite number that does not round to zero, which bounds its exponent.
  explicit Decimal(std::string_view text) {
    const std::string_view mantissa = text.substr(0, text.find_first_of("eEdD"));
    const std::size_t power = text.find_first_of("-0123456789", mantissa.size());
    if (power != std::string_view::npos) {
      std::from_chars(text.data() + power, text.data() + text.size(), exponent);
    }
    const std::size_t point = mantissa.find('.');
    if (point != std::string_view::npos) exponent -= static_cast<long>(mantissa.size() - point - 1);
    std::string integer(mantissa);
    std::erase_if(integer, [](char c) { return c == '.' || c == '+'; });
    digits.set_str(integer, 10);
  }

  void lower_exponent_to(long target) {
    mpz_class scale;
    mpz_ui_pow_ui(scale.get_mpz_t(), 10, exponent - target);
    digits *= scale;
    exponent = target;
  }

  void add(Decimal other, bool negate) {
    lower_exponent_to(std::min(exponent, other.exponent));
    other.lower_exponent_to(exponent);
    digits += negate ? mpz_class(-other.digits) : other.digits;
  }

  [[nodiscard]] std::string text() const {
    return fmt::format("{}e{}", digits.get_str(), exponent);
  }
};

}  // namespace

double range_end(Spelled side, Spelled width, bool downward) {
  const double step = downward ? -std::abs(width.value) : std::abs(width.value);
  if (std::isinf(as_bound(step))) return as_bound(step);
  if (side.value == 0 || std::isinf(side.value) || step == 0 ||
      significant_digits(width.text) <= kDoubleDigits) {
    return as_bound(side.value + step);
  }
  const GmpThrows gmp;
  Decimal sum(side.text);
  sum.add(Decimal(width.text), downward != (width.value < 0));
  return as_bound(parse_number(sum.text()).value());
}

std::optional<RangeSpelling> spell_range(double lower, double upper) {
  if (std::isinf(as_bound(upper - lower))) return std::nullopt;
  for (std::size_t digits = 1; digits <= kDoubleDigits; ++digits) {
    const double width = parse_number(fmt::format("{:.{}g}", upper - lower, digits)).value();
    if (lower + width == upper) return RangeSpelling{false, fmt::format("{}", width)};
    if (upper - width == lower) return RangeSpelling{true, fmt::format("{}", width)};
  }
  const GmpThrows gmp;
  Decimal width(fmt::format("{}", upper));
  width.add(Decimal(fmt::format("{}", lower)), true);
  while (significant_digits(width.text()) <= kDoubleDigits) {
    width.lower_exponent_to(width.exponent - 1);
  }
  return RangeSpelling{false, width.text()};
}

}  // namespace dikin::io
