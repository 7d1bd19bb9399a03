#pragma once

#include <span>
#include <vector>

#include "dikin/model.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// Duals near `row_dual` that leave nothing of the reduced costs of `columns`, as far as doubles
/// can. Those reduced costs must be zero but for rounding. Duals that are zero stay so.
///
/// The columns determine some of the duals in their rows. The others move to multiples of one power
/// of two, so coarse that the columns' sums with integer entries round nothing, in any order. The
/// determined ones then follow exactly, wherever their entry divides the column's others. Elsewhere
/// a rounding remains. Throws Stopped.
std::vector<double> snap_duals(const Model& model, std::span<const Index> columns,
                               std::span<const double> row_dual, Context& context);

}  // namespace dikin
