#include "io/typed/outline.hpp"

#include <set>
#include <utility>

#include "io/text/words.hpp"
#include "io/typed/labels.hpp"
#include "io/typed/spelling.hpp"
#include "io/typed/variables.hpp"

namespace dikin::io::typed {
namespace {

/// The place of the first separator outside brackets, or the size.
std::size_t clause_length(Tokens tokens) {
  int depth = 0;
  for (std::size_t k = 0; k < tokens.size(); ++k) {
    depth += tokens[k].is(Kind::open) ? 1 : tokens[k].is(Kind::close) && depth > 0 ? -1 : 0;
    if (depth == 0 && tokens[k].is_separator()) return k;
  }
  return tokens.size();
}

void skip(Tokens& tokens, auto... kinds) {
  while (is_at(tokens, 0, kinds...)) tokens = tokens.subspan(1);
}

Tokens without_full_stop(Tokens tokens) {
  return is_at(tokens, tokens.size() - 1, Kind::dot) ? tokens.first(tokens.size() - 1) : tokens;
}

/// The length of "max" or "(max)" at the front, or 0.
std::size_t sense_length(Tokens tokens) {
  if (tokens.front().is_sense()) return 1;
  return tokens.size() > 2 && tokens[0].is(Kind::open) && tokens[1].is_sense() &&
                 tokens[2].is(Kind::close)
             ? 3
             : 0;
}

class Outliner {
 public:
  explicit Outliner(const std::vector<Line>& lines) : names_(names_outside_remarks(lines)) {
    for (const Line& line : lines) read_line(line);
  }

  Outline finish() && {
    std::set<std::string> symbols;
    for_each_part([&](const Line& tokens) {
      for (const Token& token : tokens) {
        const std::string name = key_of(token.text);
        if (token.is(Kind::name) && (is_symbol(name) || first_character(name) == name)) {
          symbols.insert(token.text);
        }
      }
    });
    for_each_part([&](Line& tokens) { tokens = with_products(tokens, symbols); });
    return std::move(outline_);
  }

 private:
  void for_each_part(auto&& visit) {
    visit(outline_.objective);
    for (std::vector<Clause>& line : outline_.constraints) {
      for (Clause& clause : line) visit(clause.tokens);
    }
  }

  static Line with_products(Tokens tokens, const std::set<std::string>& symbols) {
    Line result;
    for (const Token& token : tokens) {
      result.push_back(token);
      if (!token.is(Kind::name) || token.quoted) continue;
      for (const std::string& symbol : symbols) {
        if (!token.text.starts_with(symbol)) continue;
        const std::string other = token.text.substr(symbol.size());
        if (!symbols.contains(other)) continue;
        result.back().text = symbol;
        result.push_back({Kind::name, other, token.source, token.line});
        break;
      }
    }
    return result;
  }

  void read_line(Tokens rest) {
    std::vector<Clause>& clauses = outline_.constraints.emplace_back();
    Clause clause;
    while (!rest.empty()) {
      const Token& first = rest.front();
      const std::size_t sense = sense_length(rest);
      // "min demand: x >= 3" is a constraint, once there is an objective.
      const bool is_objective = sense > 0 && (outline_.objective.empty() || !has_relation(rest) ||
                                              !has(rest, Kind::colon));
      if (is_objective) {
        const bool maximize = has(rest.first(sense), Kind::maximize);
        read_objective(first, maximize, take_clause(rest).subspan(sense));
        clause = {};
      } else if (first.is(Kind::start)) {
        rest = without_full_stop(rest.subspan(1));
        skip(rest, Kind::colon, Kind::equal);
        if (rest.empty()) refuse(first, "needs a value for each variable");
        outline_.starts.emplace_back(rest.begin(), rest.end());
        return;
      } else if (first.is_separator()) {
        // ", and" counts as "and".
        if (clause.separator == Kind::comma || !first.is(Kind::comma))
          clause.separator = first.kind;
        rest = rest.subspan(1);
        if (first.is(Kind::subject_to, Kind::conjunction)) skip(rest, Kind::dot, Kind::colon);
      } else if (std::optional<std::string> label = take_leading_label(rest, names_)) {
        if (!first.is(Kind::heading) || label != first.source) clause.label = *label;
      } else if (first.is(Kind::heading, Kind::bullet, Kind::times) ||
                 (first.is(Kind::end) && rest.size() == 1)) {
        rest = rest.subspan(1);
        skip(rest, Kind::dot);
      } else {
        read_clause(take_clause(rest), std::exchange(clause, {{}, {}, Kind::comma}), clauses);
      }
    }
  }

  static Tokens take_clause(Tokens& rest) {
    const Tokens clause = rest.first(clause_length(rest));
    rest = rest.subspan(clause.size());
    return clause.size() > 1 ? without_full_stop(clause) : clause;
  }

  void read_clause(Tokens tokens, Clause clause, std::vector<Clause>& clauses) {
    // "z = 3x + 5y -> max" and "3x + 5y (max)".
    const std::size_t size = tokens.size();
    const bool has_arrow = is_at(tokens, size - 2, Kind::arrow) && tokens.back().is_sense();
    const bool has_bracket = size > 3 && sense_length(tokens.last(3)) == 3 &&
                             outline_.objective.empty() &&
                             !has(tokens, Kind::at_most, Kind::at_least);
    if (has_arrow || has_bracket) {
      const Tokens ending = tokens.last(has_arrow ? 2 : 3);
      return read_objective(ending[1], has(ending, Kind::maximize),
                            tokens.first(size - ending.size()));
    }
    const std::string label = take_trailing_label(tokens, names_);
    if (tokens.empty()) {  // The "(2)" of "x + y <= 4, (2)".
      if (!clauses.empty() && clauses.back().label.empty()) clauses.back().label = label;
      return;
    }
    if (clause.label.empty()) clause.label = label;
    clause.tokens.assign(tokens.begin(), tokens.end());
    clauses.push_back(std::move(clause));
  }

  void read_objective(const Token& keyword, bool maximize, Tokens tokens) {
    if (!outline_.objective.empty()) throw Fault(keyword.line, "there is an objective already");
    skip(tokens, Kind::dot);
    while (take_objective_name(tokens)) {
    }
    if (!tokens.empty()) take_trailing_label(tokens, names_);
    if (tokens.empty()) refuse(keyword, "needs an objective, as in: max 3x + 5y");
    if (has_relation(tokens)) {
      refuse(tokens, "is no objective, as it holds a relation. Put a comma before a constraint");
    }
    outline_.sense = maximize ? Sense::maximize : Sense::minimize;
    outline_.objective.assign(tokens.begin(), tokens.end());
  }

  /// Takes "z =", "f(x, y) =" or "the profit:" off the front.
  bool take_objective_name(Tokens& tokens) {
    const auto end = std::ranges::find_if(tokens, [](const Token& token) {
      return !token.is_word() && !token.is(Kind::open, Kind::close, Kind::comma, Kind::dot);
    });
    if (end == tokens.end() || !end->is(Kind::equal, Kind::colon)) return false;
    if (end->is(Kind::equal) && end != tokens.begin() && end[-1].is(Kind::name)) {
      outline_.objective_name = end[-1];
    }
    tokens = {end + 1, tokens.end()};
    return true;
  }

  std::set<std::string> names_;
  Outline outline_;
};

}  // namespace

Outline outline_of(const std::vector<Line>& lines) {
  return Outliner(lines).finish();
}

}  // namespace dikin::io::typed
