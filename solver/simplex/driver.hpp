#pragma once

#include "solver/simplex/monitor.hpp"

namespace dikin::inline DIKIN_PRECISION::simplex {

enum class Algorithm { dual, primal, either };

/// Solves the whole model, starting with the algorithm `first`.
///
/// Each method solves a slightly changed model. A round runs one of them, takes the changes back
/// and recomputes the point from fresh factors. What infeasibility is then left goes to the method
/// that can start from there.
Outcome solve_in_rounds(const Model& model, const Basis& start, Algorithm first,
                        const SimplexOptions& options, Context& context,
                        const Embedding& embedding = {});

}  // namespace dikin::inline DIKIN_PRECISION::simplex
