#pragma once

#include <vector>

#include "io/typed/numeral.hpp"
#include "io/typed/variables.hpp"

namespace dikin::io::typed {

/// Reads "1, 2", "(1,5; 2)" or "x = 1, y = 2" from what follows each "start", and returns the
/// values in the order of the axes. Throws a Fault unless each variable gets one.
std::vector<double> read_start(const std::vector<Line>& lines, const Numerals& numerals,
                               const Variables& variables);

}  // namespace dikin::io::typed
