#pragma once

#include "crossover/face_problem.hpp"
#include "dikin/model.hpp"
#include "solver/model/outcome.hpp"
#include "solver/runtime/context.hpp"

namespace dikin {

/// Moves from a point near the optimal face of an LP to a vertex of that face, and finds its basis
/// (Megiddo 1991; Bixby and Saltzman 1994).
///
/// `model` minimises and is scaled. In `interior`, column_value and row_activity lie within their
/// bounds and agree up to the barrier's residual; reduced_cost and row_dual are the lower less the
/// upper bound's multiplier. The less accurate the point, the further the vertex is from optimal.
///
/// The status is `optimal` if the pushes ran to their end, and the caller should then pass the
/// basis to reoptimize(), unless needs_no_clean_up(). Otherwise it is the reason to stop, and the
/// solution is `interior`. iterations.crossover counts pivots. `solver` stands in for pushes that
/// would cost more than it.
Outcome cross_over(const Model& model, const Solution& interior, Context& context,
                   const FaceSolver& solver = {});

}  // namespace dikin
