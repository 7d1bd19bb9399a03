#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "solver/model/magnitudes.hpp"

namespace dikin::cli {

/// How many rows or columns have each kind of bounds.
struct BoundCounts {
  Index fixed = 0;
  Index boxed = 0;
  Index lower_only = 0;
  Index upper_only = 0;
  Index free = 0;
};

/// What `dikin info` reports beside the sizes.
struct ModelFacts {
  explicit ModelFacts(const Model& model);

  BoundCounts rows;
  BoundCounts columns;
  Index longest_row = 0;
  Index longest_column = 0;
  std::vector<MagnitudeRange> ranges;
  std::vector<std::string> warnings;
};

}  // namespace dikin::cli
