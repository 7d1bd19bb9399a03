#pragma once

#include <string_view>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "io/text/text_input.hpp"

/// HiGHS's basis files: a header, "Valid", and two lists under "# Columns COUNT" and "# Rows
/// COUNT". Version 1 gives a list as one line of codes, and version 2 as lines of a name and a
/// code.
namespace dikin::io {

bool opens_highs_basis(std::string_view line);

Basis read_highs_basis(const Model& model, TextInput& input);

}  // namespace dikin::io
