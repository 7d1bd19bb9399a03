#pragma once

#include <vector>

#include "io/typed/token.hpp"

namespace dikin::io::typed {

/// Makes one token of each keyword of English, Portuguese or Spanish, whatever its case and its
/// accents. A word that the text adds, multiplies or compares anywhere stays the name of a
/// variable.
void mark_keywords(std::vector<Line>& lines);

}  // namespace dikin::io::typed
