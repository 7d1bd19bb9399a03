#pragma once

#include <span>

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "io/mps/free_row.hpp"
#include "io/text/text_output.hpp"

namespace dikin::io {

/// Writes a valid model as free MPS. The fields keep to the fixed columns where they fit, so the
/// file is fixed MPS too if no name exceeds 8 characters and no number 12. Only the
/// `free_rows` become N rows, which readers drop; any other row without bounds stays a row.
/// Throws InputError for a row whose bounds RANGES cannot express.
void write_mps(const Model& model, std::span<const FreeRow> free_rows, TextOutput& output,
               const LogCallback& log);

}  // namespace dikin::io
