#pragma once

#include <span>

#include "dikin/iis.hpp"
#include "solver/runtime/context.hpp"

namespace dikin {

/// An irreducible infeasible subset, seeded from a dual ray. The model is valid, and has
/// crossed bounds or else `dual_ray` proves it infeasible.
///
/// Without a member whose multiplier is faint, the rest can be met only very far out, and few
/// solvers can confirm that. Such a subset gives way to a clearer one, if a short search finds one.
Iis reduce_to_iis(const Model& model, std::span<const double> dual_ray, Context& context);

}  // namespace dikin
