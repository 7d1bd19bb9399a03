#pragma once

#include <memory>
#include <optional>

#include "api/route/warm_route.hpp"

namespace dikin {

/// What the solves of models with one matrix have in common. Rows and columns may be appended.
class Workspace {
 public:
  /// Made anew for each solve, but always here, since `warm` refers to it.
  std::optional<Context> context;
  std::unique_ptr<WarmRoute> warm;
  double last_cold_work = 0;
};

/// solve(), for a model that is known to be valid.
Result solve_valid(const Model& model, const Options& options, Workspace& workspace);

}  // namespace dikin
