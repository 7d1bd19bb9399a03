#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <string>

#include "dikin/error.hpp"
#include "io/typed/reader.hpp"
#include "io/typed/writer.hpp"

namespace dikin::io::typed {

inline Problem problem_in(const std::string& text) {
  return read(text, "typed").problem;
}

/// The message, or an empty text if the problem is read.
inline std::string refusal_of(const std::string& text) {
  try {
    read(text, "typed");
  } catch (const InputError& error) {
    return error.what();
  }
  return {};
}

/// The coefficients, relation and limit of each constraint on x and y, as in "row: 1 0 <= 4; ...".
inline std::string rows_in(const std::string& constraints) {
  std::vector<std::string> rows;
  for (const auto& [name, coefficients, relation, limit] :
       problem_in("max 3x + 5y\n" + constraints).constraints) {
    const char* sign = relation == Relation::equal     ? "="
                       : relation == Relation::at_most ? "<="
                                                       : ">=";
    rows.push_back(fmt::format("{}{}{} {} {}", name, name.empty() ? "" : ": ",
                               fmt::join(coefficients, " "), sign, limit));
  }
  return fmt::format("{}", fmt::join(rows, "; "));
}

}  // namespace dikin::io::typed
