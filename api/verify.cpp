#include "dikin/verify.hpp"

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "driver/driver.hpp"
#include "solver/analysis/verification.hpp"
#include "solver/linalg/kkt/convexity.hpp"
#include "solver/model/validate.hpp"
#include "solver/refine/refine.hpp"
#include "solver/runtime/system/floating_point.hpp"
#include "solver/transform/transformed.hpp"

namespace dikin {
namespace {

/// The model that the claim is about.
Model claimed_model(const Model& given, const Options& options, Context& context) {
  Model model = with_infinite_bounds(given).value_or(given);
  if (options.relax_integers) model.integer_columns.clear();
  if (options.convexify && model.is_quadratic()) {
    const double sense = model.sense == Sense::minimize ? 1 : -1;
    shift_diagonal(model.hessian, assess_convexity(model.hessian, sense, context).shift);
  }
  return model;
}

Result solve_from(const Model& model, const Solution& point, const Options& limits,
                  double seconds_spent) {
  Options options;
  options.threads = limits.threads;
  options.time_limit = std::max(limits.time_limit - seconds_spent, 0.0);
  options.interrupt = limits.interrupt;
  options.relax_integers = true;
  Workspace workspace;
  if (model.is_quadratic()) {
    Outcome start{Status::optimal, point, {}, {}};
    complete(model, start);
    workspace.quadratic_start = std::make_shared<const Outcome>(std::move(start));
  } else {
    options.basis = point.basis;
  }
  return drive(model, options, workspace);
}

}  // namespace

Verdict verify(const Model& model, const Claim& claim, double tolerance, const Options& options) {
  const DefaultFloatingPoint environment;
  validate(model);
  if (!(tolerance >= 0 && tolerance < 1)) {
    throw InputError("the tolerance must be at least 0 and below 1");
  }
  Context context(options);
  Verdict verdict;
  try {
    const Model claimed = claimed_model(model, options, context);
    const SolveFrom go_on = [&](const Solution& point) {
      return solve_from(claimed, point, options, context.seconds());
    };
    verdict = check_claim(claimed, claim, tolerance, go_on, context);
  } catch (const Stopped& stopped) {
    verdict.unchecked.push_back(
        fmt::format("the claim, since the check ended as {}", to_string(stopped.status)));
  }
  if (options.relax_integers && !unfixed_integers(model).empty()) {
    verdict.unchecked.emplace_back("integrality, since the claim is about the relaxation");
  }
  return verdict;
}

}  // namespace dikin
