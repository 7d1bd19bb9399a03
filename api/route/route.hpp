#pragma once

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"

namespace dikin {

/// Solves form.model() by the method that the options name, or that suits it best.
/// The outcome describes that model. Throws Stopped and std::bad_alloc.
Outcome solve_reformulation(const Job& job, const Reformulation& form);

}  // namespace dikin
