#pragma once

#include "driver/job.hpp"
#include "solver/refine/candidate.hpp"

namespace dikin {

/// Whether a convex model has an optimum is a matter of two LPs. It is infeasible if its
/// constraints are. Otherwise it is unbounded if some d in their recession cone has Qd = 0 and
/// improves c'd; a ray of `start` spares that second LP, and an LP must bring one.
///
/// If the model has an optimum, the result is the point of `start` without a verdict, and with the
/// relaxed bounds that its constraints may need. Throws Stopped.
Candidate decide_by_recession(const Job& job, const Candidate& start);

/// The model without its objective and names.
Model constraints_of(const Model& model);

}  // namespace dikin
