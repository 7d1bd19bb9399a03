#include "solver/core/distant_bounds.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>
#include <vector>

namespace dikin {
namespace {

constexpr double kDwarfingFactor = 1e3;

/// Each side's bounds, and the direction in which they loosen.
constexpr std::array<std::pair<std::vector<double> Model::*, double>, 4> kSides = {
    {{&Model::column_lower, -1},
     {&Model::column_upper, 1},
     {&Model::row_lower, -1},
     {&Model::row_upper, 1}}};

}  // namespace

std::optional<Model> without_distant_bounds(const Model& model) {
  double threshold = kDistantBound;
  double farthest = 0;
  for (const auto& [side, outwards] : kSides) {
    for (const double bound : model.*side) {
      if (outwards * bound < kDistantBound) {
        threshold = std::max(threshold, kDwarfingFactor * std::abs(bound));
      } else if (std::isfinite(bound)) {
        farthest = std::max(farthest, outwards * bound);
      }
    }
  }
  if (farthest < threshold) return std::nullopt;
  Model open = model;
  for (const auto& [side, outwards] : kSides) {
    for (double& bound : open.*side) {
      if (outwards * bound >= threshold) bound = outwards * kInfinity;
    }
  }
  return open;
}

}  // namespace dikin
