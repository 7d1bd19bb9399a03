#pragma once

#include <string_view>
#include <vector>

#include "io/typed/token.hpp"

namespace dikin::io::typed {

/// The lines of a text that are not empty, with their keywords marked. A line that was broken in
/// two is whole again, and a brace around the constraints is gone.
std::vector<Line> lines_of(std::string_view text);

}  // namespace dikin::io::typed
