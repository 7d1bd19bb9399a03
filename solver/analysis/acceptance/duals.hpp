#pragma once

#include "solver/analysis/acceptance/check.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// An optimal vertex of an LP often has many sets of duals, and no precision chooses among them.
/// This changes `vertex`, which has been settled, to one that serves better as prices and as a
/// proof in double, if it finds one for a bounded effort. `judgement` is the vertex's, before and
/// after. Returns the pivots spent.
///
/// - Duals that dwarf the objective give way to the least that the same point allows.
/// - Duals whose rounding makes a gap on far bounds are moved by lean_duals().
std::int64_t choose_duals(const Model& model, const Limits& limits, Solution& vertex,
                          Judgement& judgement, Context& context);

}  // namespace dikin
