#pragma once

#include "api/pipeline/job.hpp"
#include "solver/barrier/barrier.hpp"

/// The stages that end at a vertex.
namespace dikin {

/// Runs the simplex method that the options name on `model`. If they name none, that is the dual
/// from a cold start, and the one that suits the basis from a warm one.
Outcome run_simplex(const Job& job, const Model& model, const Basis& start);

/// Takes what the barrier left on `model` to a vertex: by crossover and clean-up from a point at or
/// near the optimum, and by the dual simplex if the barrier failed and the options allow it.
/// A limit reached in crossover or clean-up keeps the interior point.
Outcome finish_at_vertex(const Job& job, const Model& model, BarrierOutcome interior);

/// The simplex's tolerances let a reduced cost of 1e-7 pass, which a column that could move by 1e4
/// turns into a visible error in the objective. So an optimal vertex with such residuals is
/// pivoted on to far tighter ones, and kept as it is only if that fails.
Outcome sharpen(const Job& job, const Model& model, Outcome vertex);

/// For an outcome on the user's model whose proof has failed. Presolve and scaling both change what
/// a tolerance means, so the simplex goes on from its basis without the one and then without the
/// other, to tighter tolerances. Returns whether `outcome` is now confirmed.
bool repair_on_users_model(const Job& job, Outcome& outcome);

}  // namespace dikin
