#pragma once

#include <functional>

#include "dikin/verify.hpp"
#include "solver/runtime/context.hpp"

namespace dikin {

/// Solves the model from a claim's basis, or from its point if the model is quadratic.
using SolveFrom = std::function<Result(const Solution&)>;

/// verify(), for a valid model. The tests are those of solver/check, which judge Dikin's own
/// answers. This adds the names of the offenders, and tests whatever else the claim states.
/// `solve_from` can only refute a claim that has passed them. Throws Stopped.
Verdict check_claim(const Model& model, const Claim& claim, double tolerance,
                    const SolveFrom& solve_from, Context& context);

}  // namespace dikin
