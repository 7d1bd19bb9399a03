#pragma once

#include "dikin/model.hpp"
#include "io/literal_log.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Reads fixed or free MPS, with the quadratic sections of QPS, to the end of `input`.
Model read_mps(TextInput& input, LiteralLog& literals);

}  // namespace dikin::io
