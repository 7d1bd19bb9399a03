#pragma once

#include "driver/job.hpp"
#include "solver/refine/candidate.hpp"

/// The driver holds all policy: it alone chooses among methods, and tries again.
namespace dikin {

/// solve(), for a model that is known to be valid.
Result drive(const Model& model, const Options& options, Workspace& workspace);

/// Solves an LP that a job needs solved, within the job's budget. A verdict has passed the check
/// on that LP.
Candidate solve_helper(const Job& job, const Model& helper, Method method, bool crossover);

}  // namespace dikin
