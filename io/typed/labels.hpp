#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "io/typed/token.hpp"

/// The names and numbers that people give their rows. A row with the number 2 is named R2.
namespace dikin::io::typed {

/// The names that stand outside brackets, or in a sum within them. Only these can be variables
/// where a bracket could hold a label.
std::set<std::string> names_outside_remarks(const std::vector<Line>& lines);

/// Takes "wood:", "(2)", "2)", "2." or "a)" off the front. Throws a Fault if it could be a factor.
std::optional<std::string> take_leading_label(Tokens& tokens, const std::set<std::string>& names);

/// Takes "(2)" or "(hours of labour)" off the end, and returns the name, which is empty if there is
/// no label. It may leave no token. Throws a Fault if it could be a factor.
std::string take_trailing_label(Tokens& tokens, const std::set<std::string>& names);

}  // namespace dikin::io::typed
