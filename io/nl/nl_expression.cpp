#include "io/nl/nl_expression.hpp"

#include <array>
#include <cmath>
#include <limits>
#include <utility>

namespace dikin::io {
namespace {

/// The codes are those of Gay, "Writing .nl Files" (2005).
enum NlOperator {
  kPlus = 0,
  kMinus = 1,
  kTimes = 2,
  kDivide = 3,
  kPower = 5,
  kNegate = 16,
  kSum = 54
};

constexpr auto kNonlinearOperators = std::to_array<std::pair<int, std::string_view>>({
    {4, "mod"},    {6, "less"},
    {11, "min"},   {12, "max"},
    {13, "floor"}, {14, "ceil"},
    {15, "abs"},   {35, "if"},
    {37, "tanh"},  {38, "tan"},
    {39, "sqrt"},  {40, "sinh"},
    {41, "sin"},   {42, "log10"},
    {43, "log"},   {44, "exp"},
    {45, "cosh"},  {46, "cos"},
    {47, "atanh"}, {48, "atan2"},
    {49, "atan"},  {50, "asinh"},
    {51, "asin"},  {52, "acosh"},
    {53, "acos"},  {64, "a piecewise-linear term"},
});

constexpr Index kAnyCount = std::numeric_limits<Index>::max();

Polynomial constant_polynomial(double value) {
  return Polynomial({.value = value});
}

}  // namespace

/// Expressions are in prefix order, and may nest deeper than the call stack could.
Polynomial NlExpressions::read() {
  std::vector<Operation> open;
  while (true) {
    const char kind = source_.record().letter();
    open.push_back(kind == 'o' ? read_operator() : Operation{.value = read_leaf(kind)});
    while (open.back().missing == 0) {
      Polynomial value = std::move(open.back().value);
      open.pop_back();
      if (open.empty()) {
        value.simplify();
        return value;
      }
      take_operand(open.back(), std::move(value));
    }
  }
}

Polynomial NlExpressions::read_linear(Index count) {
  Polynomial sum;
  for (Index k = 0; k < count; ++k) {
    source_.record();
    Polynomial term = read_variable();
    term.scale(source_.real());
    sum.add(std::move(term));
  }
  return sum;
}

NlExpressions::Operation NlExpressions::read_operator() {
  const int code = source_.index(kAnyCount, "operator");
  if (code == kSum) return {code, source_.record().index(kAnyCount, "operand count"), false, {}};
  if (code == kNegate) return {kMinus, 1, true, {}};
  if (code <= kDivide || code == kPower) return {code, 2, false, {}};
  for (const auto& [known, name] : kNonlinearOperators) {
    if (known == code) fail_nonlinear(name);
  }
  fail_nonlinear(fmt::format("AMPL's operator o{}", code));
}

Polynomial NlExpressions::read_leaf(char kind) {
  if (kind == 'v') return read_variable();
  if (kind == 'n') return constant_polynomial(source_.real());
  if (kind == 's' || kind == 'l') {
    return constant_polynomial(static_cast<double>(source_.integer(kind == 's' ? 2 : 4)));
  }
  if (kind == 'f') fail_nonlinear("an imported function");
  source_.fail(fmt::format("expected an expression, found '{}'", kind));
}

Polynomial NlExpressions::read_variable() {
  const Index variable = source_.index(kAnyCount, "variable");
  if (variable < source_.header().columns) return Polynomial({.second = variable, .value = 1});
  const auto found = defined_.find(variable);
  if (found == defined_.end()) source_.fail(fmt::format("variable {} is out of range", variable));
  return found->second;
}

void NlExpressions::take_operand(Operation& operation, Polynomial operand) const {
  --operation.missing;
  Polynomial& value = operation.value;
  const int code = std::exchange(operation.started, true) ? operation.code : kPlus;
  if (code == kMinus) operand.scale(-1);
  if (code == kPlus || code == kMinus || code == kSum) return value.add(std::move(operand));
  value.simplify();
  operand.simplify();
  if (code == kTimes) {
    value = product(value, operand);
  } else if (code == kPower) {
    value = power(std::move(value), operand);
  } else {
    if (operand.degree() > 0) fail_nonlinear("a division by a variable");
    if (operand.constant() == 0) source_.fail("a division by zero");
    value.scale(1 / operand.constant());
  }
}

Polynomial NlExpressions::product(const Polynomial& left, const Polynomial& right) const {
  if (left.degree() + right.degree() > 2) fail_nonlinear("a product of three or more variables");
  return left.times(right);
}

Polynomial NlExpressions::power(Polynomial base, const Polynomial& exponent) const {
  if (exponent.degree() > 0) fail_nonlinear("a variable in an exponent");
  const double times = exponent.constant();
  if (base.degree() == 0 || times == 0)
    return constant_polynomial(std::pow(base.constant(), times));
  if (times == 1) return base;
  if (times != 2) fail_nonlinear(fmt::format("the power {}", times));
  return product(base, base);
}

void NlExpressions::fail_nonlinear(std::string_view what) const {
  source_.fail(fmt::format(
      "the model is nonlinear: it uses {}; only linear and quadratic models are supported", what));
}

}  // namespace dikin::io
