#pragma once

#include <string>
#include <vector>

#include "viz/compose.hpp"

namespace dikin::viz {

struct ExampleEntry {
  std::string name;
  std::string arguments;  ///< As --list shows them, with their defaults.
  std::string caption;
  Subject (*make)(const Point& arguments) = nullptr;
  Point defaults = {};
};

const std::vector<ExampleEntry>& example_catalogue();

/// Reads "name" or "name(argument, ...)". Throws InputError, listing what is valid.
Subject make_example(const std::string& text);

}  // namespace dikin::viz
