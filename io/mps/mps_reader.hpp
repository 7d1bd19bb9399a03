#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "io/literal_log.hpp"
#include "io/mps/free_row.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Reads fixed or free MPS, with the quadratic sections of QPS, to the end of `input`.
/// The N rows other than the objective are dropped, unless there is `free_rows` to list them in.
Model read_mps(TextInput& input, LiteralLog& literals, std::vector<FreeRow>* free_rows = nullptr);

}  // namespace dikin::io
