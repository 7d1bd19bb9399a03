#pragma once

#include <string>
#include <vector>

#include "io/typed/problem.hpp"

namespace dikin::io::typed {

/// The problem in lines of plain text, with one constraint on each, and with its free and its
/// integer variables declared. read() gives it back without losing a digit, though perhaps with the
/// variables sorted.
std::vector<std::string> write(const Problem& problem);

}  // namespace dikin::io::typed
