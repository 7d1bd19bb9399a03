#pragma once

#include <string>
#include <string_view>

#include "io/lp/keyword.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Shows the tokens of an LP file one at a time. Comments are skipped.
class LpLexer {
 public:
  enum class Kind {
    name,
    label,   ///< A name and its colon.
    number,  ///< Without a sign. It may be "inf" or "infinity".
    plus,
    minus,
    at_most,
    at_least,
    equal,
    arrow,
    open_bracket,
    close_bracket,
    times,
    power,
    divide,
    end_of_file
  };

  /// Moves to the first token.
  explicit LpLexer(TextInput& input) : input_(input) { advance(); }

  void advance();

  [[nodiscard]] Kind kind() const { return kind_; }
  /// The token's spelling, and what follows it on its line. Both are valid until advance().
  [[nodiscard]] std::string_view text() const { return text_; }
  [[nodiscard]] std::string_view rest_of_line() const { return rest_; }
  /// For a name, the section that it would open. The parser decides whether it does.
  [[nodiscard]] LpKeyword keyword() const { return keyword_; }
  [[nodiscard]] bool starts_line() const { return starts_line_; }
  [[nodiscard]] bool in_first_column() const { return text_.data() == input_.line().data(); }
  /// From a comment "\Problem name: NAME".
  [[nodiscard]] const std::string& problem_name() const { return problem_name_; }

  /// Throws InputError with "expected WHAT, found TOKEN".
  [[noreturn]] void fail_expected(std::string_view what) const;

 private:
  bool next_line();
  void take(Kind kind, std::size_t length);
  void take_word_or_label(Kind kind, std::size_t length);
  bool take_leading_label();
  bool take_operator();
  void take_number();
  void take_name();

  TextInput& input_;
  std::string_view rest_;  ///< Without blanks at either end.
  Kind kind_ = Kind::end_of_file;
  std::string_view text_;
  LpKeyword keyword_ = LpKeyword::none;
  bool starts_line_ = false;
  LineNumber token_line_ = 0;
  std::string problem_name_;
};

}  // namespace dikin::io
