#include "io/typed/statements.hpp"

#include <array>

namespace dikin::io::typed {
namespace {

using Side = std::vector<Tokens>;

bool has_variables(Tokens item) {
  return has(item, Kind::name, Kind::all);
}

[[noreturn]] void refuse_between(const Statement& first, const Statement& last,
                                 std::string_view cause) {
  refuse(std::array{first.whole.front(), last.whole.back()}, cause);
}

/// Takes "integer", "is free" or "(nonnegative integers)" off the end.
void take_attributes(Tokens& tokens, Statement& statement) {
  const auto attribute = std::ranges::find_if(tokens, &Token::is_attribute);
  if (attribute == tokens.end()) return;
  auto first = attribute;
  while (first != tokens.begin() && first[-1].is(Kind::copula, Kind::colon, Kind::open)) --first;
  for (const Token& token : Tokens(attribute, tokens.end())) {
    if (token.is_attribute()) {
      statement.attributes.push_back(token.kind);
    } else if (!token.is(Kind::close, Kind::conjunction)) {
      refuse(tokens, "is unclear. Declare variables by themselves, as in: x, y integer");
    }
  }
  tokens = {tokens.begin(), first};
}

/// In "x <= 4,2y <= 12" and "x <= 4 y <= 6", what looks like one chain may be two constraints.
void check_chain(const Statement& chain) {
  for (std::size_t k = 1; k < chain.relations.size(); ++k) {
    Tokens middle = chain.sides[k].front();
    const bool has_comma = std::ranges::any_of(middle, [](const Token& token) {
      return token.is(Kind::numeral) && token.text.find_first_of(", ") != std::string::npos;
    });
    if (middle.front().is(Kind::minus)) middle = middle.subspan(1);
    const bool has_gap = middle.size() > 1 && middle[0].is(Kind::numeral) && middle[1].spaced;
    const bool turns = chain.relations[k] != chain.relations[k - 1] &&
                       chain.relations[k] != Kind::equal && chain.relations[k - 1] != Kind::equal;
    if (turns || (has_variables(chain.sides[k - 1].front()) && (has_comma || has_gap))) {
      refuse(chain.whole,
             "is ambiguous: it could be one chain or several constraints. Put a semicolon between "
             "constraints");
    }
  }
}

/// One clause by itself. A clause of attributes alone has no sides.
Statement statement_of(const Clause& clause) {
  Statement statement{clause.label, clause.tokens, {}, {}, {}};
  Tokens rest = clause.tokens;
  if (rest.front().is_attribute() && rest.back().is(Kind::name, Kind::all)) {  // "int x"
    for (; rest.front().is_attribute() || rest.front().is(Kind::colon); rest = rest.subspan(1)) {
      if (rest.front().is_attribute()) statement.attributes.push_back(rest.front().kind);
    }
  }
  if (is_at(rest, 0, Kind::numeral) && is_at(rest, 1, Kind::name) &&
      rest[0].text.find(' ') != std::string::npos) {
    refuse(rest.first(2),
           "is ambiguous: put a colon after a row's number, and no blank in a number");
  }
  take_attributes(rest, statement);
  if (rest.empty()) return statement;
  while (true) {
    const auto relation = std::ranges::find_if(rest, &Token::is_relation);
    if (relation == rest.begin()) refuse(clause.tokens, "lacks one side of a relation");
    statement.sides.push_back({Tokens(rest.begin(), relation)});
    if (relation == rest.end()) break;
    statement.relations.push_back(relation->kind);
    rest = {relation + 1, rest.end()};
  }
  check_chain(statement);
  return statement;
}

bool is_item(const Statement& part) {
  return part.relations.empty() && part.attributes.empty();
}

/// Whether it is like "0 <= x", which a list may continue.
bool is_open_ended(const Statement& part) {
  return part.relations.size() == 1 && part.attributes.empty() &&
         !has_variables(part.sides[0][0]) && has_variables(part.sides[1][0]);
}

std::size_t count_bare(const Statement& statement) {
  std::size_t count = 0;
  for (const Side& side : statement.sides) count += std::ranges::count_if(side, is_bare);
  return count;
}

/// Joins `right` to `left`, so that the sides that meet become one list.
void join(Statement& left, const Statement& right) {
  if (left.label.empty()) left.label = right.label;
  if (is_item(left) && !is_item(right)) left.whole = right.whole;
  if (!right.sides.empty()) {
    left.sides.back().insert(left.sides.back().end(), right.sides[0].begin(), right.sides[0].end());
    left.sides.insert(left.sides.end(), right.sides.begin() + 1, right.sides.end());
  }
  left.relations.insert(left.relations.end(), right.relations.begin(), right.relations.end());
  left.attributes.insert(left.attributes.end(), right.attributes.begin(), right.attributes.end());
}

class Grouping {
 public:
  explicit Grouping(const std::vector<Clause>& clauses) : clauses_(clauses) {
    parts_.reserve(clauses.size());
    for (const Clause& clause : clauses) parts_.push_back(statement_of(clause));
  }

  [[nodiscard]] std::vector<Statement> statements() const {
    std::vector<Statement> result;
    for (std::size_t first = 0, end = 0; first < parts_.size(); first = end) {
      if (parts_[first].sides.empty()) {
        refuse(parts_[first].whole, "names no variables. List them, as in: x, y integer");
      }
      const std::size_t head = skip_items(first);
      if (head == parts_.size()) {
        refuse_between(parts_[first], parts_.back(),
                       "lacks <=, >= or =. Put a title or a remark after #");
      }
      end = end_of_statement(head);
      while (end < parts_.size() && parts_[end].sides.empty()) ++end;  // "x, y >= 0 and integer"
      Statement statement = parts_[first];
      for (std::size_t k = first + 1; k < end; ++k) join(statement, parts_[k]);
      check_lists(statement, first, end);
      if (!result.empty()) check_reach(result.back(), statement, parts_[end - 1]);
      result.push_back(std::move(statement));
    }
    return result;
  }

 private:
  [[nodiscard]] std::size_t skip_items(std::size_t k) const {
    while (k < parts_.size() && is_item(parts_[k])) ++k;
    return k;
  }

  /// The part after the last that belongs with `head`, which has a relation or an attribute.
  [[nodiscard]] std::size_t end_of_statement(std::size_t head) const {
    const Statement& part = parts_[head];
    const std::size_t next = skip_items(head + 1);
    const bool is_prefixed = part.whole.front().is_attribute() && !part.sides.empty();
    if (next == parts_.size()) return is_prefixed || part.attributes.empty() ? next : head + 1;
    if (!is_prefixed && !is_open_ended(part)) return head + 1;

    // The items in between may belong to either neighbour, unless a stronger separator parts them.
    for (const Kind separator : {Kind::subject_to, Kind::semicolon, Kind::conjunction}) {
      for (std::size_t k = next; k > head; --k) {
        if (clauses_[k].separator == separator || !clauses_[k].label.empty()) return k;
      }
    }
    const Statement& other = parts_[next];
    if (other.sides.empty() || other.whole.front().is_attribute() ||
        !has_variables(other.sides[0][0])) {
      return next;
    }
    const bool is_range = !is_prefixed && other.relations == part.relations &&
                          part.relations[0] != Kind::equal && !has_variables(other.sides[1][0]);
    if (is_range && is_bare(part.sides[1][0]) && is_bare(other.sides[0][0])) return next + 1;
    if (!is_range && !is_prefixed && next == head + 1) return next;
    refuse_between(part, other,
                   "is ambiguous: a comma could join a list or end a constraint. Put a semicolon "
                   "between constraints");
  }

  /// A list holds no plain numbers, and "1, 5y" may be a decimal that copying has split.
  void check_lists(const Statement& statement, std::size_t first, std::size_t end) const {
    for (std::size_t k = first + 1; k < end; ++k) {
      const std::array ends = {clauses_[k - 1].tokens.back(), clauses_[k].tokens.front()};
      if (ends[0].is(Kind::numeral) && ends[1].is(Kind::numeral)) {
        refuse(ends,
               "is ambiguous: put no blank after a decimal comma, and give each constraint "
               "its relation");
      }
    }
    for (const Side& side : statement.sides) {
      if (side.size() > 1 && !std::ranges::all_of(side, has_variables)) {
        refuse_between(parts_[first], parts_[end - 1],
                       "has a number in a list of variables. Give each constraint its relation");
      }
    }
  }

  /// In "x >= 0, y >= 0 and integer", the attribute may be meant for both.
  static void check_reach(const Statement& previous, const Statement& statement,
                          const Statement& last) {
    if (!statement.attributes.empty() && !statement.relations.empty() &&
        count_bare(statement) == 1 && previous.attributes.empty() && count_bare(previous) > 0) {
      refuse_between(previous, last,
                     "is ambiguous: list the variables that are meant, as in: x, y integer");
    }
  }

  const std::vector<Clause>& clauses_;
  std::vector<Statement> parts_;
};

}  // namespace

std::vector<Statement> statements_of(const std::vector<Clause>& clauses) {
  return Grouping(clauses).statements();
}

bool is_bare(Tokens item) {
  return item.size() == 1 && has_variables(item);
}

}  // namespace dikin::io::typed
