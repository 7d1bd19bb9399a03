#pragma once

#include "crossover/face_problem.hpp"
#include "driver/job.hpp"

namespace dikin {

/// Presolve and Mehrotra's method for the problems that crossover sets. They leave no trace in the
/// job's log or progress reports, but count as its work and stop with it. `work` is what the
/// barrier expected for the whole model. The job must outlive the result.
FaceSolver face_barrier(const Job& job, double work);

}  // namespace dikin
