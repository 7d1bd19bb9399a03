#pragma once

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"
#include "api/route/barrier_problem.hpp"

namespace dikin {

/// One run of Method::mehrotra or Method::hsd under the job's options, entered in its account.
/// `settings` brings the callbacks.
BarrierOutcome run_method(const Job& job, BarrierProblem& problem, Method method,
                          BarrierOptions settings);

/// The barrier method that the options name, with the fallback to the homogeneous method if they
/// allow it. `problem` is built on form.model(), an LP, and the outcome describes that model.
///
/// A ray is returned only once it has passed the check on the user's model, and an improving ray
/// only with a feasible point. So is an optimum, unless crossover is to follow.
BarrierOutcome solve_interior(const Job& job, const Reformulation& form, BarrierProblem& problem);

/// Whether crossover can be expected to finish from a point with this error.
bool is_near_optimum(double error);

}  // namespace dikin
