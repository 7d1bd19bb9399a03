#pragma once

#include "driver/job.hpp"
#include "driver/methods/barrier_problem.hpp"
#include "driver/plan.hpp"

namespace dikin {

/// Orders the barrier's system, and enters the time in the account. Throws Stopped.
std::unique_ptr<BarrierProblem> analyse(const Job& job, const Model& model);

/// One run of the homogeneous method if the plan names it, and otherwise of Mehrotra's, on
/// problem.model(). Crossover or active-set steps follow as the options ask.
Candidate run_barrier_method(const Job& job, const Plan& plan, const Transformed& problem,
                             std::unique_ptr<BarrierProblem> barrier);

/// Whether an interior method may stop at a claim about problem.model(). It goes on while a claim
/// would fail the check on the user's model, unless that is an optimum from which crossover starts.
/// An improving ray needs no feasible point.
bool is_acceptable(const Job& job, const Plan& plan, const Transformed& problem,
                   const Outcome& claim);

/// Whether the point goes on to crossover: as asked, or because the method has stalled near the
/// optimum without meeting the acceptance rule.
bool crosses_over(const Job& job, const InteriorOutcome& interior);

Candidate interior_candidate(InteriorOutcome interior);

}  // namespace dikin
