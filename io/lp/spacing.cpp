#include "io/lp/spacing.hpp"

#include <algorithm>

#include "io/text/words.hpp"

namespace dikin::io {

void LpSpacing::see_variable(const LpLexer& token, Index column) {
  if (terse_) return;
  if (column >= std::ssize(uses_)) uses_.resize(column + 1);
  Uses& uses = uses_[column];
  if (token.stands_alone()) {
    uses.alone = true;
    return;
  }
  const char before = token.neighbour(-1);
  const char after = token.neighbour(1);
  const bool follows_hyphen = before == '-' && !is_blank(token.neighbour(-2));
  if ((!is_blank(before) && !is_digit(before) && !follows_hyphen) ||
      (!is_blank(after) && after != '-')) {
    terse_ = true;
    return;
  }
  const auto remember = [&](Word& word) {
    if (word.line == 0) word = {std::string(token.word()), input_.line_number()};
  };
  if (follows_hyphen || after == '-') {
    uses.hyphenated = true;
    remember(first_hyphenated_);
  } else if (std::exchange(uses.scaled_in_sum, sum_) == sum_) {
    remember(first_scaled_twice_);
  }
}

void LpSpacing::require_unambiguous() const {
  if (terse_) return;
  const auto is_subtracted = [](const Uses& uses) {
    return uses.hyphenated && (uses.alone || uses.scaled_in_sum != 0);
  };
  if (first_hyphenated_.line != 0 && (spaced_sign_ || spaced_coefficient_) &&
      std::ranges::none_of(uses_, is_subtracted)) {
    fail_ambiguous(first_hyphenated_, "difference");
  }
  const auto is_multiplied = [](const Uses& uses) { return uses.scaled_in_sum != 0 && uses.alone; };
  if (first_scaled_twice_.line != 0 && spaced_coefficient_ &&
      std::ranges::none_of(uses_, is_multiplied)) {
    fail_ambiguous(first_scaled_twice_, "product");
  }
}

void LpSpacing::fail_ambiguous(const Word& word, const char* reading) const {
  input_.fail_at(word.line,
                 "{0} may be a {1}, or one name as Gurobi and COPT write it. For the {1}, put "
                 "blanks between its parts. For the name, begin the file with the line '\\ {2}'",
                 quote(word.text), reading, Origin::kGurobiComment);
}

}  // namespace dikin::io
