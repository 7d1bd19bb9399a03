#pragma once

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "io/text/text_output.hpp"

namespace dikin::io {

/// Writes a valid model as free MPS. The fields keep to the fixed columns where they fit, so the
/// file is fixed MPS too if no name exceeds 8 characters and no number 12.
/// Throws InputError for a row whose bounds RANGES cannot express.
void write_mps(const Model& model, TextOutput& output, const LogCallback& log);

}  // namespace dikin::io
