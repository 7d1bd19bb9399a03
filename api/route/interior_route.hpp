#pragma once

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"
#include "api/route/barrier_problem.hpp"

namespace dikin {

/// One run of Method::mehrotra or Method::hsd under the job's options, entered in its account.
/// `settings` brings the callbacks.
InteriorOutcome run_method(const Job& job, BarrierProblem& problem, Method method,
                           BarrierOptions settings);

using Acceptance = std::function<bool(const Outcome&)>;
/// Solves an LP without a basis, and goes on while its claims are not accepted.
using InteriorMethod = std::function<InteriorOutcome(const Model&, const Acceptance&)>;

/// Runs `method` on form.model(), an LP, which the outcome describes.
///
/// A ray is returned only once it has passed the check on the user's model, and an improving ray
/// only with a feasible point, for which the method runs again without the objective. An optimum
/// has passed the check too, unless crossover is to follow.
InteriorOutcome solve_with_rays(const Job& job, const Reformulation& form,
                                const InteriorMethod& method);

/// The same by the barrier method that the options name, with the fallback to the homogeneous
/// method if they allow it. `problem` is built on form.model().
InteriorOutcome solve_interior(const Job& job, const Reformulation& form, BarrierProblem& problem);

/// Whether crossover can be expected to finish from a point with this error.
bool is_near_optimum(double error);

}  // namespace dikin
