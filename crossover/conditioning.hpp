#pragma once

#include "solver/analysis/vertex/factored_basis.hpp"

namespace dikin {

/// Large pivots do not make a basis well conditioned: along a triangular chain, the entries of
/// inv(B) can grow exponentially. This finds those above `limit` by a solve in each direction, and
/// pivots on them, which brings in row variables. Returns how many. Throws Stopped.
Index improve_conditioning(const Model& model, FactoredBasis& basis, double limit,
                           const Context& context);

}  // namespace dikin
