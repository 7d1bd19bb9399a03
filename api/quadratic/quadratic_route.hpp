#pragma once

#include <optional>

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Solves a QP without crossed bounds: by the barrier, and then on its active set. An interior
/// answer that passes the check is kept if that fails, or if the options decline crossover.
///
/// `stand_in` is that of convex_stand_in(). It is emptied if the answer can be carried over to the
/// user's own Q; the outcome describes the stand-in if one remains, and else the user's model.
/// Throws Stopped or FactorTooLarge.
Outcome solve_quadratic(const Job& job, std::optional<Model>& stand_in);

}  // namespace dikin
