#pragma once

#include <string>

#include "dikin/io.hpp"

namespace dikin::io {

enum class ModelFormat { mps, lp };

/// The format that a file's extension asks for. Throws InputError if it asks for none.
ModelFormat model_format_of(const std::string& path);

void write_model(const Model& model, const std::string& path, ModelFormat format,
                 const LogCallback& log);

}  // namespace dikin::io
