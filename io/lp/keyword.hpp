#pragma once

#include <cstddef>
#include <string_view>

namespace dikin::io {

/// A column of this name, fixed at 1, carries the objective constant, which glpsol would refuse and
/// Clp would negate.
inline constexpr std::string_view kConstantColumn = "objective~constant";

/// The words that can open a section of an LP file.
enum class LpKeyword {
  none,
  minimize,
  maximize,
  subject_to,
  lazy_constraints,
  bounds,
  generals,
  binaries,
  semi_continuous,
  sos,
  unsupported,
  end
};

struct LpKeywordMatch {
  LpKeyword keyword = LpKeyword::none;
  std::size_t length = 0;
};

/// The keyword, of one word or two, with which `text` begins. A longer name does not match.
LpKeywordMatch match_lp_keyword(std::string_view text);

/// Whether a reader could take the name for a keyword, a number or kConstantColumn.
bool is_reserved_in_lp(std::string_view name);

/// False for blanks and for the characters that are operators.
constexpr bool is_lp_name_character(char c) {
  switch (c) {
    case '+':
    case '-':
    case '*':
    case '^':
    case '<':
    case '>':
    case '=':
    case ':':
    case '[':
    case ']':
    case '\\':
      return false;
    default:
      return static_cast<unsigned char>(c) > ' ';
  }
}

}  // namespace dikin::io
