#pragma once

#include <span>

#include "solver/refine/refined_vertex.hpp"

namespace dikin {

/// Data like 0.333333 can make a model infeasible by less than the feasibility tolerance. This
/// moves the bounds of `relaxed`, a copy of `model`, far enough to take the margin from `dual_ray`,
/// and none further from the model's than the tolerance allows. `vertex` is one of `relaxed`.
/// Returns false, and changes nothing, if the margin is too wide for that.
bool relax_bounds(const Model& model, const RefinedVertex& vertex, std::span<const double> dual_ray,
                  double tolerance, Model& relaxed);

}  // namespace dikin
