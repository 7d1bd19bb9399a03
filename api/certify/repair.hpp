#pragma once

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

/// For an outcome on the user's model whose proof has failed. Presolve and scaling both change what
/// a tolerance means, so the simplex goes on from its basis without the one and then without the
/// other, to tighter tolerances. The remedies of polishing.hpp come before and after that.
/// Returns whether `outcome` is now confirmed.
bool repair_on_users_model(const Job& job, Outcome& outcome);

/// For a confirmed outcome. The check forgives a multiplier that is rounding error, but on a
/// distant bound a stricter reader would find a gap. Where it can, this finds duals that leave
/// none.
void tidy_duals(const Job& job, Outcome& outcome);

}  // namespace dikin
