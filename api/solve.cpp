#include "dikin/solve.hpp"

#include "api/certify/certify.hpp"
#include "api/certify/verdict.hpp"
#include "api/pipeline/reformulation.hpp"
#include "api/quadratic/convex_model.hpp"
#include "api/quadratic/quadratic_route.hpp"
#include "api/route/claim.hpp"
#include "api/solve_log.hpp"
#include "solver/core/validate.hpp"
#include "solver/factor/factorization.hpp"

namespace dikin {
namespace {

void run(const Job& job) {
  Outcome outcome{Status::infeasible, resting_point(job.model), {}, {}};
  std::optional<Model> stand_in;
  try {
    stand_in = convex_stand_in(job);
    if (auto crossing = crossed_bounds(job.model)) {
      job.account.message = std::move(*crossing);
    } else if (job.model.is_quadratic()) {
      outcome = solve_quadratic(job, stand_in);
    } else {
      outcome = certify(job, find_claim(job));
    }
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const FactorTooLarge& error) {
    outcome.status = Status::out_of_memory;
    job.account.message = error.what();
  } catch (const std::bad_alloc&) {
    outcome.status = Status::out_of_memory;
  }
  conclude({stand_in ? *stand_in : job.model, job.options, job.context, job.account},
           std::move(outcome));
}

}  // namespace

Result solve(const Model& model, const Options& options) {
  Context context(options);
  validate(model);
  validate(options, model);
  require_available(options.linear_solver);

  context.info("Model: {} rows, {} columns and {} nonzeros", model.rows(), model.columns(),
               model.matrix.nonzeros());
  if (options.log) log_ranges(model, context);
  if (!model.integer_columns.empty()) {
    context.warn("{} integer columns are solved as continuous: the answer is the relaxation's",
                 model.integer_columns.size());
  }

  const std::optional<Model> widened = with_infinite_bounds(model);
  Result result;
  result.method = options.method;
  run({widened ? *widened : model, options, context, result});
  if (options.log) log_result(result, context);
  return result;
}

}  // namespace dikin
