#pragma once

#include <functional>
#include <optional>

#include "api/pipeline/job.hpp"
#include "solver/active_set/active_set.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// Takes active-set steps from `point`, and carries the optimum to the user's model by `restore`.
/// If it passes the check there, returns it and enters its active set in the account.
/// Throws Stopped or FactorTooLarge.
std::optional<Outcome> finish_on_active_set(const Job& job, const QuadraticProgram& program,
                                            WholeSystem whole, ActivePoint point, StepBudget budget,
                                            const std::function<Solution(Solution)>& restore);

}  // namespace dikin
