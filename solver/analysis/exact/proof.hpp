#pragma once

#include "dikin/exact.hpp"
#include "solver/analysis/exact/rational.hpp"
#include "solver/analysis/ladder/correction.hpp"

/// verify_exact() and the second half of solve_exact(), for a valid LP. Both throw Stopped and
/// std::bad_alloc.
namespace dikin {

ExactProof prove_basis(const Model& model, const Basis& basis, const ExactOptions& options,
                       Context& context);

/// Proves the exact answer, starting from the basis in `result` if it has one. Then replaces the
/// objective, solution and certificate of `result` by that answer, rounded.
ExactProof prove_answer(const Model& model, const ExactOptions& options, Reading reading,
                        PivotCount& pivots, Result& result, Context& context);

}  // namespace dikin
