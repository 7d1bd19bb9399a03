#include "io/typed/start.hpp"

#include <fmt/ranges.h>

#include <cmath>
#include <limits>

#include "io/text/words.hpp"
#include "io/typed/expression.hpp"

namespace dikin::io::typed {
namespace {

/// With `split_numerals`, the comma of "1,2" separates two values.
std::vector<Line> values_in(const std::vector<Line>& lines, bool split_numerals) {
  std::vector<Line> values;
  for (Tokens line : lines) {
    if (line.front().is(Kind::open) && line.back().is(Kind::close) &&
        !has(line.subspan(1), Kind::open)) {
      line = line.subspan(1, line.size() - 2);
    }
    values.emplace_back();
    for (Token token : line) {
      while (split_numerals && token.is(Kind::numeral) &&
             token.text.find(',') != std::string::npos) {
        const std::size_t comma = token.text.find(',');
        values.back().push_back(token);
        values.back().back().text.resize(comma);
        values.emplace_back();
        token.text.erase(0, comma + 1);
      }
      if (token.is_separator()) {
        values.emplace_back();
      } else {
        values.back().push_back(std::move(token));
      }
    }
  }
  std::erase_if(values, [](const Line& value) { return value.empty(); });
  return values;
}

}  // namespace

std::vector<double> read_start(const std::vector<Line>& lines, const Numerals& numerals,
                               const Variables& variables) {
  if (lines.empty()) return {};
  const std::vector<int> order = variables.axis_order();
  std::vector<Line> values = values_in(lines, false);
  if (values.size() != order.size()) values = values_in(lines, true);

  std::vector<double> start(order.size(), std::numeric_limits<double>::quiet_NaN());
  for (std::size_t k = 0; values.size() == order.size() && k < values.size(); ++k) {
    Tokens value = values[k];
    std::size_t axis = k;
    if (value.size() > 2 && value[0].is(Kind::name) && value[1].is(Kind::equal)) {
      axis = std::ranges::find(order, variables.find(value[0])) - order.begin();
      if (axis == order.size()) refuse(value[0], "is not a variable");
      value = value.subspan(2);
    }
    if (has(value, Kind::name)) refuse(value, "is not a number, which the start needs");
    Variables none;
    start[axis] =
        coefficient_of(read_expression(value, Variables::Place::row, numerals, none), kOne, kOne);
  }
  if (std::ranges::any_of(start, [](double value) { return std::isnan(value); })) {
    std::vector<std::string> names;
    names.reserve(order.size());
    for (const int variable : order) names.push_back(printable(variables.name(variable)));
    refuse(lines.front(), fmt::format("is no start, which needs one value for each of {}",
                                      fmt::join(names, ", ")));
  }
  return start;
}

}  // namespace dikin::io::typed
