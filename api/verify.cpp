#include "dikin/verify.hpp"

#include "dikin/error.hpp"
#include "solver/analysis/acceptance/verification.hpp"
#include "solver/core/validate.hpp"

namespace dikin {

Verdict verify(const Model& model, const Claim& claim, double tolerance) {
  validate(model);
  if (!(tolerance >= 0 && tolerance < 1)) {
    throw InputError("the tolerance must be at least 0 and below 1");
  }
  return check_claim(with_infinite_bounds(model).value_or(model), claim, tolerance);
}

}  // namespace dikin
