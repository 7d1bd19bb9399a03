#pragma once

#include "dikin/model.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// Reads a linear or quadratic model in AMPL's .nl format, text or binary.
///
/// AMPL's own library would not do: it takes a truncated file for a whole one, crashes on an index
/// that is out of range, and ends the process on a bad header.
Model read_nl(TextInput& input);

/// Takes the names from STUB.col and STUB.row, where those lie beside STUB.nl and fit the model.
void read_nl_names(const std::string& path, const ReadOptions& options, Model& model);

}  // namespace dikin::io
