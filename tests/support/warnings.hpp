#pragma once

#include <string>
#include <string_view>

#include "dikin/solve.hpp"

namespace dikin::testing {

/// Appends the solve's warnings to `warnings`.
inline Result solve_and_hear(const Model& model, Options options, std::string& warnings) {
  options.log = [&](LogLevel level, std::string_view line) {
    if (level == LogLevel::warning) warnings += line;
  };
  return solve(model, options);
}

}  // namespace dikin::testing
