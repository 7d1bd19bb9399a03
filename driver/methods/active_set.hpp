#pragma once

#include "driver/job.hpp"
#include "solver/active_set/active_set.hpp"
#include "solver/refine/candidate.hpp"

namespace dikin {

/// Takes active-set steps from `point`. The candidate describes `program`, and is in doubt unless
/// its refinement has converged. Throws Stopped or FactorTooLarge.
Candidate take_active_set_steps(const Job& job, const QuadraticProgram& program, WholeSystem whole,
                                ActivePoint point, StepBudget budget);

/// Reads the active set off an optimum that has been restored to the user's model, and makes the
/// optimum agree with it exactly.
void read_active_set(const Model& model, Outcome& optimum);

}  // namespace dikin
