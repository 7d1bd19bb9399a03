#pragma once

#include "dikin/model.hpp"
#include "io/literal_log.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Reads CPLEX LP format to the end of `input`. Columns are numbered as they first appear.
Model read_lp(TextInput& input, LiteralLog& literals);

}  // namespace dikin::io
