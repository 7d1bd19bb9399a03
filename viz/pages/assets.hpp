#pragma once

#include <string_view>

/// The files of viz/web, which the build joins and compiles in.
namespace dikin::viz {

std::string_view page_script();
std::string_view page_style();

}  // namespace dikin::viz
