#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace dikin::io {

inline constexpr const char* kSpreadsheetRefusal =
    "this looks like a spreadsheet, which holds data but no model that a solver can read; build "
    "the model from it with PuLP or Pyomo, or export an LP or MPS file with OpenSolver";

/// If a file that begins with `head` is in a format that we know of but do not read: a message that
/// names it and says how to get an MPS file. `extension` counts only where the content says
/// nothing.
std::optional<std::string> foreign_format(std::string_view head, std::string_view extension);

}  // namespace dikin::io
