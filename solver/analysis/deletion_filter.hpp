#pragma once

#include <span>

#include "dikin/iis.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// Shrinks the support of a dual ray to an irreducible infeasible subset. The model is valid, and
/// has crossed bounds or else `dual_ray` proves it infeasible.
///
/// The deletion filter (Chinneck and Dravnieks 1991) drops one member at a time and solves again
/// from the last basis; each new ray cuts the subset down to its own support. Most members need no
/// such test. A ray with just one basic member is a row of the tableau, so each other member alone
/// can move that one to its bound (Gleeson and Ryan 1990). Only small multipliers leave a doubt.
Iis reduce_to_iis(const Model& model, std::span<const double> dual_ray, Context& context);

}  // namespace dikin
