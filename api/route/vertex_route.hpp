#pragma once

#include "api/pipeline/job.hpp"
#include "solver/barrier/barrier.hpp"
#include "solver/simplex/simplex.hpp"

/// The stages that end at a vertex.
namespace dikin {

/// The simplex's tolerance for a vertex that its usual one has left too rough.
inline constexpr double kTightTolerance = 1e-10;

/// Runs the simplex method that the options name on `model`. If they name none, that is the dual
/// from a cold start, and the one that suits the basis from a warm one.
Outcome pivot(const Job& job, const Model& model, const Basis& start, SimplexOptions settings);

/// The same with the usual settings, as the job's main method.
Outcome run_simplex(const Job& job, const Model& model, const Basis& start);

/// Takes what the barrier left on `model` to a vertex: by crossover and clean-up from a point at or
/// near the optimum, and by the dual simplex if the barrier failed and the options allow it.
/// A limit reached in crossover or clean-up keeps the interior point.
Outcome finish_at_vertex(const Job& job, const Model& model, BarrierOutcome interior);

/// The most pivots to spend on improving a vertex that is already optimal.
std::int64_t polishing_pivots(const Job& job, const Model& model);

/// The simplex's tolerances let a reduced cost of 1e-7 pass, which a column that could move by 1e4
/// turns into a visible error in the objective. So an optimal vertex with such residuals is
/// pivoted on to far tighter ones, and kept as it is only if that fails.
Outcome sharpen(const Job& job, const Model& model, Outcome vertex);

}  // namespace dikin
