#include "io/text/words.hpp"

#include <fmt/core.h>

#include "io/text/encoding.hpp"

namespace dikin::io {

std::string printable(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (is_control(c)) {
      result += fmt::format("\\x{:02x}", static_cast<int>(c));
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
