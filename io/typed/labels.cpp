#include "io/typed/labels.hpp"

#include "io/text/words.hpp"
#include "io/typed/spelling.hpp"

namespace dikin::io::typed {
namespace {

constexpr std::string_view kFactorOrLabel =
    "is ambiguous: the bracket could be a label or arithmetic. Put a label before the row with a "
    "colon, and write * for a product";

bool is_row_number(const Token& token) {
  return token.is(Kind::numeral) && is_digit(token.text[0]) &&
         token.text.find_first_not_of("0123456789.") == std::string::npos;
}

bool is_variable(const Token& token, const std::set<std::string>& names) {
  return token.is(Kind::name) && (token.quoted || names.contains(key_of(token.text)));
}

std::string label_of(Tokens tokens) {
  if (tokens.size() == 1 && tokens[0].quoted) return tokens[0].text;
  return (is_row_number(tokens[0]) && tokens.size() < 3 ? "R" : "") +
         std::string(source_of(tokens));
}

/// Whether the tokens are words, which hyphens and strokes may join, rather than arithmetic.
bool is_prose(Tokens tokens) {
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    const Token& token = tokens[k];
    const bool joins_words = token.is(Kind::minus, Kind::divide) && k > 0 &&
                             k + 1 < tokens.size() && tokens[k - 1].is_word() &&
                             tokens[k + 1].is_word() && !token.spaced &&
                             tokens[k - 1].text.size() + tokens[k + 1].text.size() > 2;
    const bool squares_unit = token.is(Kind::power) && k > 0 && tokens[k - 1].text.ends_with('m');
    if ((token.is_operator() && !joins_words && !squares_unit) || token.is_relation()) return false;
  }
  return true;
}

bool has_other_word(Tokens tokens, const std::set<std::string>& names) {
  return std::ranges::any_of(
      tokens, [&](const Token& token) { return token.is_word() && !is_variable(token, names); });
}

/// The length of the label that a colon ends, or 0.
std::size_t length_before_colon(Tokens tokens) {
  const auto colon = std::ranges::find(tokens, Kind::colon, &Token::kind);
  if (colon == tokens.end() || colon == tokens.begin()) return 0;
  const Tokens label(tokens.begin(), colon);
  const Tokens rest(colon + 1, tokens.end());
  // No constraint begins with a relation, so a label such as "<b>" may hold any.
  if (label.front().is_relation()) return label.size();
  if (has_relation(label) || has(label, Kind::subject_to, Kind::semicolon, Kind::arrow)) return 0;
  // "x, y: integer", "integer: x, y" and "x integer, wood: ..." declare variables.
  const Tokens first(rest.begin(), std::ranges::find_if(rest, &Token::is_separator));
  const bool has_attribute = std::ranges::any_of(label, &Token::is_attribute);
  if (!rest.empty() && rest.front().is_attribute() && first.size() == 1) return 0;
  if (has_attribute && (!has_relation(first) || std::ranges::any_of(label, &Token::is_separator))) {
    return label.front().is(Kind::nonnegative) && has_relation(rest) ? label.size() : 0;
  }
  return label.size();
}

/// "(3) x + (2) y" has its coefficients in brackets.
bool has_bracketed_coefficient(Tokens tokens) {
  for (std::size_t k = 1; k < tokens.size(); ++k) {
    if (tokens[k - 1].is_operator() && tokens[k].is(Kind::open) &&
        is_at(tokens, k + 1, Kind::numeral) && is_at(tokens, k + 2, Kind::close)) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::set<std::string> names_outside_remarks(const std::vector<Line>& lines) {
  std::set<std::string> names;
  for (const Line& line : lines) {
    int depth = 0;
    for (std::size_t k = 0; k < line.size(); ++k) {
      depth += line[k].is(Kind::open) ? 1 : line[k].is(Kind::close) && depth > 0 ? -1 : 0;
      const std::size_t next = is_at(line, k + 1, Kind::close) && k > 1 ? k + 2 : k + 1;
      const bool is_term = is_at(line, k - 1, Kind::plus) ||
                           is_at(line, next, Kind::plus, Kind::at_most, Kind::at_least) ||
                           (is_at(line, next, Kind::minus) && line[next].spaced);
      if (line[k].is(Kind::name) && (depth == 0 || is_term) && !is_at(line, k + 1, Kind::colon)) {
        names.insert(key_of(line[k].text));
      }
    }
  }
  return names;
}

std::optional<std::string> take_leading_label(Tokens& tokens, const std::set<std::string>& names) {
  if (const std::size_t length = length_before_colon(tokens)) {
    const Tokens label = tokens.first(length);
    tokens = tokens.subspan(length + 1);
    return label.size() == 1 && label[0].quoted ? label[0].text : std::string(source_of(label));
  }
  const bool is_bracketed = is_at(tokens, 0, Kind::open);
  const std::size_t length = is_bracketed ? 3 : 2;
  if (tokens.size() <= length) return {};
  const Token& label = tokens[length - 2];
  const Token& next = tokens[length];
  const bool is_closed = tokens[length - 1].is(Kind::close) ||
                         (!is_bracketed && tokens[1].is(Kind::dot) && next.spaced);
  if (!is_closed || !(is_row_number(label) || label.is(Kind::name)) || next.is_relation() ||
      next.is(Kind::times, Kind::divide, Kind::power, Kind::comma)) {
    return {};
  }
  if (is_bracketed) {
    const bool is_decimal = label.text.find('.') != std::string::npos;
    if (is_decimal && (!next.spaced || label.text.starts_with('0'))) return {};
    const bool may_be_factor =
        is_row_number(label)
            ? (next.is(Kind::name, Kind::open) && !next.spaced) || has_bracketed_coefficient(tokens)
            : is_variable(label, names) && next.is(Kind::plus, Kind::minus);
    if (may_be_factor) refuse(tokens.first(length + 1), kFactorOrLabel);
  }
  tokens = tokens.subspan(length);
  return label_of(Tokens(&label, 1));
}

std::string take_trailing_label(Tokens& tokens, const std::set<std::string>& names) {
  if (!tokens.back().is(Kind::close)) return {};
  std::size_t open = tokens.size() - 1;
  while (open > 0 && !tokens[open].is(Kind::open)) --open;
  if (!tokens[open].is(Kind::open) || open + 2 == tokens.size() || tokens[open].text == "{")
    return {};
  const Tokens inside = tokens.subspan(open + 1, tokens.size() - open - 2);
  if (has(inside, Kind::close) || std::ranges::any_of(inside, &Token::is_attribute)) return {};

  // Dots, dashes or an arrow may lead to the label.
  std::size_t end = open;
  while (end > 0 && tokens[end - 1].is(Kind::dot, Kind::minus, Kind::arrow)) --end;
  if (end > 0 && (tokens[end - 1].is_operator() || tokens[end - 1].is_relation() ||
                  tokens[end - 1].is(Kind::open))) {
    return {};
  }
  const bool is_number = inside.size() == 1 && is_row_number(inside[0]) && inside[0].text[0] != '0';
  const bool is_label = is_number || (is_prose(inside) && has_other_word(inside, names));
  const bool is_subtracted = end + 1 == open && tokens[end].is(Kind::minus);
  const bool is_apart = (tokens[open].spaced || end < open) && !is_subtracted;
  if (is_label && (is_apart || end == 0)) {
    tokens = tokens.first(end);
    return label_of(inside);
  }
  // "18(2)", "18 - (2)", "18 (2-1)" and "18 (x)" are arithmetic, but hardly meant so.
  const bool looks_like_label =
      is_label || (is_apart && (inside.size() == 1 || !has(inside, Kind::name)));
  if (looks_like_label && is_at(tokens, end - 1, Kind::numeral)) {
    refuse(tokens.subspan(end - 1), kFactorOrLabel);
  }
  return {};
}

}  // namespace dikin::io::typed
