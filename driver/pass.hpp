#pragma once

#include "driver/job.hpp"
#include "driver/plan.hpp"

namespace dikin {

/// Carries out a plan: transforms the model, runs one step on it, restores the outcome and refines
/// it. The candidate has a point whatever happens. A stop becomes its status, and the end of the
/// plan's own budget is `numerical_trouble`.
Candidate run_pass(const Job& job, const Plan& plan);

}  // namespace dikin
