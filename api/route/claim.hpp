#pragma once

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Reformulates the job's model, solves it, and restores the answer. The claim describes the user's
/// model, and is unchecked. Throws Stopped, FactorTooLarge and std::bad_alloc.
Outcome find_claim(const Job& job);

/// Scales and perhaps presolves, and calls `solve` unless presolve claims that the model is
/// infeasible. Either outcome describes the user's model.
Outcome reformulate_and(const Job& job, bool presolves,
                        const std::function<Outcome(const Reformulation&)>& solve);

}  // namespace dikin
