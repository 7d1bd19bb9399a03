#pragma once

#include <functional>
#include <optional>

#include "api/pipeline/job.hpp"
#include "solver/barrier/barrier.hpp"
#include "solver/simplex/simplex.hpp"

/// The stages that end at a vertex.
namespace dikin {

/// Spends at most so much counted work on a more accurate optimum, and returns it if there is one.
using Sharpen = std::function<std::optional<Outcome>(double budget)>;

/// Runs the simplex method that the options name, or else the dual, from a cold start, as the job's
/// main method.
Outcome run_simplex(const Job& job, const Model& model, double objective_limit = kInfinity);

/// Takes what the barrier left on `model` to a vertex: by crossover and clean-up from a point at or
/// near the optimum, and by the dual simplex if the barrier failed and the options allow it.
/// A limit reached in crossover or clean-up keeps the interior point. `barrier_work` is what a
/// run of the barrier is expected to cost.
Outcome finish_at_vertex(const Job& job, const Model& model, InteriorOutcome interior,
                         double barrier_work, const Sharpen& sharpen = {});

}  // namespace dikin
