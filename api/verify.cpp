#include "dikin/verify.hpp"

#include "dikin/error.hpp"
#include "solver/analysis/acceptance/verification.hpp"
#include "solver/core/system/floating_point.hpp"
#include "solver/core/validate.hpp"

namespace dikin {

Verdict verify(const Model& model, const Claim& claim, double tolerance, bool relax_integers) {
  const DefaultFloatingPoint environment;
  validate(model);
  if (!(tolerance >= 0 && tolerance < 1)) {
    throw InputError("the tolerance must be at least 0 and below 1");
  }
  Model judged = with_infinite_bounds(model).value_or(model);
  if (relax_integers) judged.integer_columns.clear();
  Verdict verdict = check_claim(judged, claim, tolerance);
  if (relax_integers && !unfixed_integers(model).empty()) {
    verdict.unchecked.emplace_back("integrality, since the claim is about the relaxation");
  }
  return verdict;
}

}  // namespace dikin
