#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "io/lp/lexer.hpp"

namespace dikin::io {

/// To a person, "mill-east" is a difference and "2ply" a product. To Gurobi and COPT each is one
/// name. A file without their opening comment is read as a person means it, unless it gives no sign
/// that its author ever leaves blanks out of arithmetic. This class watches for such signs.
class LpSpacing {
 public:
  explicit LpSpacing(const TextInput& input) : input_(input) {}

  void begin_sum() { ++sum_; }
  /// Each of these sees the token while it is the lexer's current one.
  void see_sign(const LpLexer& token) { spaced_sign_ = spaced_sign_ || token.stands_alone(); }
  void see_coefficient(const LpLexer& variable) {
    spaced_coefficient_ = spaced_coefficient_ || variable.after_blank();
  }
  void see_variable(const LpLexer& token, Index column);

  /// Throws InputError if the file sets its arithmetic apart by blanks, and yet
  ///  - joins variables by hyphens, none of which it uses in any other way; or
  ///  - joins coefficients to variables that never stand alone, twice to the same one in a sum.
  void require_unambiguous() const;

 private:
  struct Uses {
    bool alone = false;
    bool hyphenated = false;
    std::int64_t scaled_in_sum = 0;  ///< The last sum that joined a coefficient to it, or 0.
  };
  struct Word {
    std::string text;
    LineNumber line = 0;  ///< 0 if there is no such word.
  };

  [[noreturn]] void fail_ambiguous(const Word& word, const char* reading) const;

  const TextInput& input_;
  std::vector<Uses> uses_;
  Word first_hyphenated_;
  Word first_scaled_twice_;
  std::int64_t sum_ = 0;
  bool spaced_sign_ = false;
  bool spaced_coefficient_ = false;
  bool terse_ = false;  ///< A variable touches an operator that no name of theirs would hold.
};

}  // namespace dikin::io
