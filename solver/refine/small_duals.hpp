#pragma once

#include "solver/refine/candidate.hpp"

/// A degenerate optimum of an LP has many sets of duals, and no precision chooses among them. The
/// cost of an idle penalty can then pass for a price.
namespace dikin {

/// Whether some dual is large in itself, and dwarfs the objective.
bool has_huge_duals(const Model& model, const Solution& vertex);

/// An optimum at the same point as `optimum` with the least such duals, or else `optimum` itself.
/// Throws Stopped.
Candidate with_smaller_duals(const Model& model, const Candidate& optimum, const Limits& limits,
                             Context& context);

}  // namespace dikin
