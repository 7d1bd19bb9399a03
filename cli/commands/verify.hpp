#pragma once

#include <string>

#include "cli/arguments/input_request.hpp"

namespace dikin::cli {

struct VerifyRequest {
  std::string model;
  std::string solution;
  InputRequest input;
  double tolerance = kVerifyTolerance;
  Options options;
  bool exact = false;
  bool json = false;
};

/// `dikin verify`. Returns 0 if the solution holds, and 1 if it does not or the check was stopped.
int run_verify(const VerifyRequest& request);

}  // namespace dikin::cli
