#pragma once

#include "driver/job.hpp"
#include "driver/plan.hpp"

namespace dikin {

/// Solves problem.model(), an LP, by the method that the cost model favours. Where it cannot tell,
/// two run side by side. Throws Stopped, FactorTooLarge and std::bad_alloc.
Candidate run_automatic(const Job& job, const Plan& plan, const Transformed& problem);

}  // namespace dikin
