#pragma once

#include <optional>
#include <string>

#include "api/pipeline/job.hpp"
#include "solver/analysis/acceptance/check.hpp"
#include "solver/core/outcome.hpp"

/// The last step of the pipeline, which alone may say optimal, infeasible or unbounded.
/// All outcomes here describe the user's model.
namespace dikin {

/// Whether the outcome claims one of the three and its proof holds. Cleans its ray on the way.
bool confirm(const Job& job, Outcome& outcome);

/// Whether the row duals are a ray that shows no feasible point to reach the objective limit.
bool proves_objective_limit(const Job& job, const Solution& solution);

/// Whether the ray, even if rough, shows a violation, but only one that the simplex would tolerate.
bool is_barely_infeasible(const Model& model, const Certificate& certificate);

/// Names a row or column that no value fits.
std::optional<std::string> crossed_bounds(const Model& model);

/// Enters an optimum's residuals in the account, and warns if a check in double may not close its
/// gap.
void record_judgement(const Job& job, const Judgement& judgement);

/// Counts the integer columns that the result takes as continuous, and adds that to its message.
void note_relaxation(const Model& model, Result& result);

/// Completes the job's account. A verdict must have been confirmed or certified.
void conclude(const Job& job, Outcome outcome);

}  // namespace dikin
