#include "io/text/words.hpp"

#include <fmt/format.h>

#include "io/text/encoding.hpp"

namespace dikin::io {

std::string printable(std::string_view text) {
  std::string result;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    // U+0080 to U+009F are control characters too.
    const bool upper_control = result.ends_with('\xc2') && byte >= 0x80 && byte < 0xA0;
    if (upper_control) result.pop_back();
    if (is_control(c) || upper_control) {
      result += fmt::format("\\x{:02x}", byte);
    } else {
      result += c;
    }
  }
  return result;
}

std::string quote(std::string_view text) {
  constexpr std::size_t kLongestQuote = 80;
  if (text.size() <= kLongestQuote) return fmt::format("'{}'", printable(text));
  std::size_t length = kLongestQuote;
  while (length > 0 && !starts_character(text[length])) --length;
  return fmt::format("'{}...'", printable(text.substr(0, length)));
}

}  // namespace dikin::io
