#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "io/typed/problem.hpp"

namespace dikin::io::typed {

struct Reading {
  Problem problem;
  /// The variables that the text neither bounds from below, nor gives a sign, nor declares free.
  /// They are free here, and at least 0 in the formats of most solvers.
  std::vector<std::string> signless;
};

/// Reads a problem as it is typed or pasted from a book, in English, Portuguese or Spanish;
/// docs/visualiser.md lists the forms. `text` is UTF-8, and its lines end in LF or CR LF.
///
/// Nothing is guessed. For a text that is malformed, or that can be read in two ways, it throws
/// InputError with "SOURCE:LINE: cause", or with "SOURCE: cause" if no line is at fault.
Reading read(std::string_view text, std::string_view source);

}  // namespace dikin::io::typed
