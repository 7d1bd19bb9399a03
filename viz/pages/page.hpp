#pragma once

#include <string>
#include <vector>

#include "viz/document.hpp"
#include "viz/sketch.hpp"

/// Whole HTML documents. Each holds its script, its style and its data, and only the live page asks
/// for anything more. The data is JSON that the script shows as text, so no name can become markup.
namespace dikin::viz {

std::string replay_page(const Document& document);
std::string study_page(const Study& study);
std::string index_page(const std::vector<Exhibit>& exhibits);
std::string live_page(const Sketch& sketch);

}  // namespace dikin::viz
