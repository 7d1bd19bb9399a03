#pragma once

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Reformulates the job's model, solves it, and restores the answer. The claim describes the user's
/// model, and is unchecked. Throws Stopped, FactorTooLarge and std::bad_alloc.
Outcome find_claim(const Job& job);

}  // namespace dikin
