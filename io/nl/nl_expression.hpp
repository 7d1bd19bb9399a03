#pragma once

#include <map>

#include "io/nl/nl_source.hpp"
#include "io/nl/polynomial.hpp"

namespace dikin::io {

/// Multiplies out the expressions of an .nl file. One that is not a polynomial of degree at most 2
/// is an error that names the operator.
class NlExpressions {
 public:
  explicit NlExpressions(NlSource& source) : source_(source) {}

  /// The next expression, simplified.
  Polynomial read();
  /// The next `count` records of a variable and its coefficient, as one sum.
  Polynomial read_linear(Index count);
  /// Lets later expressions use `value` as a variable, numbered beyond the columns.
  void define(Index variable, Polynomial value) { defined_[variable] = std::move(value); }

 private:
  /// An operator that waits for operands.
  struct Operation {
    int code = 0;
    Index missing = 0;
    bool started = false;
    Polynomial value;
  };

  Operation read_operator();
  Polynomial read_leaf(char kind);
  Polynomial read_variable();
  void take_operand(Operation& operation, Polynomial operand) const;
  [[nodiscard]] Polynomial product(const Polynomial& left, const Polynomial& right) const;
  [[nodiscard]] Polynomial power(Polynomial base, const Polynomial& exponent) const;
  [[noreturn]] void fail_nonlinear(std::string_view what) const;

  NlSource& source_;
  std::map<Index, Polynomial> defined_;
};

}  // namespace dikin::io
