#pragma once

#include <string>

#include "cli/arguments/input_request.hpp"

namespace dikin::cli {

struct InfoRequest {
  std::string model;
  InputRequest input;
  bool json = false;
};

/// `dikin info`: sizes, the ranges of the coefficients, and what is likely to cause trouble.
int run_info(const InfoRequest& request);

}  // namespace dikin::cli
