#pragma once

#include <optional>
#include <string>

#include "cli/arguments/input_request.hpp"
#include "io/model_file.hpp"

namespace dikin::cli {

struct ConvertRequest {
  std::string from;
  std::string to;
  InputRequest input;
  std::optional<io::ModelFormat> format;  ///< Without it, the extension of `to` decides.
};

/// `dikin convert`.
int run_convert(const ConvertRequest& request);

}  // namespace dikin::cli
