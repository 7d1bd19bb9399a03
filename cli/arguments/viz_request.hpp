#pragma once

#include <string>

namespace dikin::cli {

/// The options of `dikin viz`. One that was not given is empty or zero.
struct VizRequest {
  std::string model;
  std::string example;
  std::string methods;
  std::string start;
  std::string output;
  std::string trace;
  std::string encoding;
  bool relax_integers = false;
  bool list = false;
  bool serve = false;
  int port = 0;
  std::string gallery;
  std::string study;
  std::string csv;
  int size = 0;
};

int run_viz(const VizRequest& request);

}  // namespace dikin::cli
