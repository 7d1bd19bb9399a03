#pragma once

#include <string>
#include <vector>

#include "viz/document.hpp"

namespace dikin::viz {

struct Figure {
  std::string name;  ///< Of its file.
  std::string title;
  std::string caption;
  std::string example;
  std::vector<std::string> methods;  ///< Empty for a figure of the geometry alone.
  View view = {};
  Point start = {};
  std::vector<Mark> (*marks)() = nullptr;
};

struct Topic {
  std::string title;
  std::vector<Figure> figures;
};

/// In the order of a course. The figures follow Silva (1991), Pinto and Menezes, Siqueira and
/// Gomes, and Loes and Sadock.
std::vector<Topic> gallery_topics();

}  // namespace dikin::viz
