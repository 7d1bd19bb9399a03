#pragma once

#include "dikin/verify.hpp"

namespace dikin {

/// verify(), for a valid model. The tests are those of check.hpp, which judge Dikin's own answers.
/// This adds the names of the offenders, and tests whatever else the claim states.
Verdict check_claim(const Model& model, const Claim& claim, double tolerance);

}  // namespace dikin
