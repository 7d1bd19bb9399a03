#pragma once

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

class BasisFactors;

/// Turns a claim about the user's LP into a verdict that has passed the acceptance rule, or else
/// into a status that claims nothing. An LP's basis, and any claim about an LP that fails, goes up
/// the precision ladder, which may change the status. `factors` are those of its basis.
Outcome certify(const Job& job, Outcome claim, BasisFactors* factors = nullptr);

}  // namespace dikin
