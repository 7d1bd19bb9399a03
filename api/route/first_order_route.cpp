#include "api/route/first_order_route.hpp"

#include <algorithm>

#include "api/route/interior_route.hpp"
#include "api/route/vertex_route.hpp"
#include "solver/first_order/pdhg.hpp"

namespace dikin {
namespace {

/// Crossover takes over at the first error, or at the second if the first is slow to come.
constexpr double kHandOverError = 1e-6;
constexpr double kRoughHandOverError = 1e-4;

}  // namespace

Outcome take_first_order(const Job& job, const Reformulation& form) {
  job.context.enter("barrier");
  job.account.method = Method::pdhg;
  const double work_before = job.context.work();
  const auto run = [&](const Model& model, const Acceptance& accept) {
    const ScopedTimer timer(job.account.seconds.barrier);
    PdhgOptions options{job.options.tolerance, 0, job.options.iteration_limit, accept};
    if (job.wants_vertex() && &model == &form.model()) {
      options.tolerance = std::max(options.tolerance, kHandOverError);
      options.rough_tolerance = std::max(options.tolerance, kRoughHandOverError);
    }
    job.context.info("First-order method: restarted Halpern PDHG");
    auto [outcome, error] = run_pdhg(model, options, job.context);
    job.account.iterations.barrier += outcome.iterations.barrier;
    return BarrierOutcome{std::move(outcome), error};
  };
  BarrierOutcome point = solve_with_rays(job, form, run);
  const bool falls_short = point.outcome.status == Status::numerical_trouble;
  if (!job.wants_vertex() && !falls_short) return std::move(point.outcome);
  return finish_at_vertex(job, form.model(), std::move(point), job.context.work() - work_before);
}

}  // namespace dikin
