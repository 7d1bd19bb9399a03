#pragma once

#include "solver/simplex/simplex.hpp"

namespace dikin {

/// dual_simplex() without a start. A model with few, long columns is solved through its dual,
/// and then confirmed from the basis that the dual ends on.
Outcome cold_dual_simplex(const Model& model, SimplexOptions options, Context& context);

}  // namespace dikin
