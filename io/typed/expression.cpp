#include "io/typed/expression.hpp"

#include <array>
#include <cmath>

#include "io/text/words.hpp"
#include "io/typed/spelling.hpp"

namespace dikin::io::typed {
namespace {

constexpr int kDeepestBrackets = 50;

Polynomial constant(double value) {
  return {{{kOne, kOne}, value}};
}

/// Recursive descent.
class ExpressionReader {
 public:
  ExpressionReader(Tokens tokens, Variables::Place place, const Numerals& numerals,
                   Variables& variables)
      : tokens_(tokens), place_(place), numerals_(numerals), variables_(variables) {}

  Polynomial read() && {
    Polynomial result = sum();
    if (at(Kind::numeral)) {
      refuse(tokens_.subspan(next_ - 1, 2),
             "lacks a sign in between. Write x1 for a subscript, x^2 for a square, and a comma "
             "between constraints");
    }
    if (next_ < tokens_.size()) fail_expected("+, - or a relation");
    for (const auto& [monomial, value] : result) {
      if (!std::isfinite(value)) refuse(tokens_, "has no finite value");
    }
    return result;
  }

 private:
  [[nodiscard]] bool at(auto... kinds) const { return is_at(tokens_, next_, kinds...); }
  bool take(Kind kind) {
    if (!at(kind)) return false;
    ++next_;
    return true;
  }

  [[noreturn]] void fail_expected(std::string_view wanted) const {
    if (next_ == tokens_.size()) refuse(tokens_, fmt::format("ends too soon: expected {}", wanted));
    const Token& found = tokens_[next_];
    refuse(tokens_, fmt::format("has {} where {} should stand", quote(found.source), wanted));
  }

  Polynomial sum() {
    Polynomial total = product();
    while (at(Kind::plus, Kind::minus)) add_multiple(total, 1, product());
    return total;
  }

  Polynomial product() {
    const std::size_t first = next_;
    Polynomial value = power();
    while (true) {
      if (take(Kind::divide)) {
        divide(value, power(), first);
      } else if (take(Kind::times) || at(Kind::open, Kind::name, Kind::fraction)) {
        value = multiplied(value, power(), first);
      } else {
        return value;
      }
    }
  }

  Polynomial power() {
    double sign = 1;
    for (; at(Kind::plus, Kind::minus); ++next_) sign = at(Kind::minus) ? -sign : sign;
    const std::size_t first = next_;
    Polynomial value = atom();
    if (take(Kind::power)) {
      const double exponent_sign = take(Kind::minus) ? -1 : 1;
      const Polynomial exponent = atom();
      const double size = exponent_sign * coefficient_of(exponent, kOne, kOne);
      if (degree_of(exponent) > 0 || (degree_of(value) > 0 && size != 2)) {
        refuse(read_since(first), "is a power other than a square");
      }
      value = size == 2 ? multiplied(value, value, first)
                        : constant(std::pow(coefficient_of(value, kOne, kOne), size));
    }
    for (auto& [monomial, coefficient] : value) coefficient *= sign;
    return value;
  }

  Polynomial atom() {
    const std::size_t first = next_;
    if (at(Kind::open)) return bracket();
    if (take(Kind::fraction)) {
      Polynomial value = bracket();
      divide(value, bracket(), first);
      return value;
    }
    if (take(Kind::name)) return {{{kOne, variable(first)}, 1}};
    if (!take(Kind::numeral)) fail_expected("a number or a variable");
    const Token& numeral = tokens_[first];
    if (numeral.text.find_first_of("eE") != std::string::npos) variables_.note_exponent(numeral);
    if (at(Kind::dot) && !tokens_[next_].spaced) ++next_;  // "3." is 3, and "3.x" is 3x.
    return constant(numerals_.value_of(numeral));
  }

  Polynomial bracket() {
    if (!take(Kind::open)) fail_expected("a bracket");
    if (++depth_ > kDeepestBrackets) refuse(tokens_, "has too many brackets within brackets");
    Polynomial inner = sum();
    if (!take(Kind::close)) fail_expected("a closing bracket");
    --depth_;
    return inner;
  }

  int variable(std::size_t k) {
    if (is_at(tokens_, k + 1, Kind::open) && is_at(tokens_, k + 2, Kind::numeral) &&
        is_at(tokens_, k + 3, Kind::close)) {
      refuse(tokens_.subspan(k, 4), "is ambiguous: write x1 for a subscript, and * for a product");
    }
    return variables_.use(tokens_[k], place_, doubt_around(k));
  }

  /// The tokens around the name at place k, if it could be a unit, a label or a function.
  [[nodiscard]] Tokens doubt_around(std::size_t k) const {
    if (is_at(tokens_, k + 1, Kind::name, Kind::open)) return tokens_.subspan(k, 2);
    if (is_at(tokens_, k - 1, Kind::name, Kind::close)) return tokens_.subspan(k - 1, 2);
    const std::string name = key_of(tokens_[k].text);
    const bool is_word = !is_symbol(name) && first_character(name) != name;
    const bool is_last = k + 1 == tokens_.size();
    // The "chairs" of "x = chairs".
    if (tokens_.size() == 1 && is_word && variables_.find(tokens_[k]) < 0) return tokens_;
    // "18 hours" and "18h" by themselves, or "... + 100 dollars".
    if (is_last && is_at(tokens_, k - 1, Kind::numeral) &&
        (is_word ? tokens_[k].spaced || k == 1 : place_ != Variables::Place::objective && k == 1)) {
      return tokens_.subspan(k - 1, 2);
    }
    // A dash may set off a label: "wood - 3x + 2y", "R1 - 3x + 2y" and "18 - wood".
    const std::size_t dash = is_last ? k - 1 : k + 1;
    const bool is_set_off = (is_last || k == 0) && is_at(tokens_, dash, Kind::minus) &&
                            dash + 1 < tokens_.size() && tokens_[dash + 1].spaced;
    return is_set_off && (is_word || (name.size() > 1 && name[0] == 'R')) ? tokens_ : Tokens();
  }

  [[nodiscard]] Tokens read_since(std::size_t first) const {
    return tokens_.subspan(first, next_ - first);
  }

  void divide(Polynomial& value, const Polynomial& divisor, std::size_t first) const {
    const double size = coefficient_of(divisor, kOne, kOne);
    if (degree_of(divisor) > 0 || size == 0) {
      refuse(read_since(first), "divides by something other than a nonzero number");
    }
    for (auto& [monomial, coefficient] : value) coefficient /= size;
  }

  [[nodiscard]] Polynomial multiplied(const Polynomial& a, const Polynomial& b,
                                      std::size_t first) const {
    const int degree = degree_of(a) + degree_of(b);
    const Tokens term = read_since(first);
    if (degree > 1 && place_ != Variables::Place::objective) {
      if (has(term, Kind::times, Kind::power)) {
        throw Fault(term.front().line, "a constraint must be linear");
      }
      refuse(term, "multiplies variables, but a constraint must be linear. Put a remark after #");
    }
    if (degree > 2) refuse(term, "multiplies more than two variables");
    Polynomial result;
    for (const auto& [left, u] : a) {
      for (const auto& [right, v] : b) {
        std::array factors = {left.first, left.second, right.first, right.second};
        std::ranges::sort(factors);
        result[{factors[2], factors[3]}] += u * v;
      }
    }
    return result;
  }

  Tokens tokens_;
  Variables::Place place_;
  const Numerals& numerals_;
  Variables& variables_;
  std::size_t next_ = 0;
  int depth_ = 0;
};

}  // namespace

int degree_of(const Polynomial& polynomial) {
  if (polynomial.empty()) return 0;
  const auto [first, second] = polynomial.rbegin()->first;
  return first != kOne ? 2 : second != kOne ? 1 : 0;
}

double coefficient_of(const Polynomial& polynomial, int first, int second) {
  const auto found = polynomial.find(std::minmax(first, second));
  return found == polynomial.end() ? 0 : found->second + 0.0;
}

void add_multiple(Polynomial& sum, double factor, const Polynomial& other) {
  for (const auto& [monomial, value] : other) sum[monomial] += factor * value;
}

Polynomial read_expression(Tokens tokens, Variables::Place place, const Numerals& numerals,
                           Variables& variables) {
  return ExpressionReader(tokens, place, numerals, variables).read();
}

}  // namespace dikin::io::typed
