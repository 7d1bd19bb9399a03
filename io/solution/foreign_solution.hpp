#pragma once

#include <string_view>

namespace dikin::io {

/// The name of the solution format in which a file begins with `head`, if it is one that we know of
/// but do not read. Otherwise empty.
std::string_view foreign_solution_format(std::string_view head);

}  // namespace dikin::io
