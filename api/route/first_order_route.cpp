#include "api/route/first_order_route.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "api/route/vertex_route.hpp"
#include "solver/first_order/saddle_form.hpp"

namespace dikin {
namespace {

/// Crossover takes over at the first error, or at the second if the first is slow to come.
constexpr double kHandOverError = 1e-6;
constexpr double kRoughHandOverError = 1e-4;
/// Another crossover is worth its cost from a point whose error has shrunk by this factor.
constexpr double kSharpening = 1e-2;

/// A trial gets this share of the barrier's predicted work, and needs so many iterations for each
/// digit that is asked of it.
constexpr double kFirstOrderShare = 0.1;
constexpr double kIterationsPerDigit = 500;

double aimed_error(const Job& job) {
  return std::max(job.options.tolerance, job.wants_vertex() ? kHandOverError : 0);
}

/// Without presolve, a reformulation only multiplies each value by a factor of its own.
StartPoint given_start(const StartPoint& given, const Reformulation& form) {
  if (given.empty()) return {};
  const Model& model = form.model();
  const Solution factors = form.restore(
      Solution{std::vector(model.columns(), 1.0), {}, {}, std::vector(model.rows(), 1.0), {}});
  StartPoint start = given;
  std::ranges::transform(start.column_value, factors.column_value, start.column_value.begin(),
                         std::divides());
  std::ranges::transform(start.row_dual, factors.row_dual, start.row_dual.begin(), std::divides());
  return start;
}

}  // namespace

FirstOrderRoute::FirstOrderRoute(const Job& job, const Reformulation& form)
    : job_(job), form_(form), start_(given_start(job.options.start_point, form)) {}

Outcome FirstOrderRoute::take() {
  job_.context.info("First-order method: restarted Halpern PDHG");
  return finish(find_point(kInfinity));
}

std::optional<Outcome> FirstOrderRoute::try_instead_of(double barrier_work) {
  const double budget = kFirstOrderShare * barrier_work - work_;
  const double iterations = budget / first_order::iteration_work(form_.model());
  if (!(iterations >= -kIterationsPerDigit * std::log10(aimed_error(job_)))) return std::nullopt;
  job_.context.info("Auto: the factor is costly, so the first-order method gets {:.0f} iterations",
                    iterations);
  const Iterations before = job_.account.iterations;
  InteriorOutcome point = find_point(budget);
  if (is_proven(point.outcome.status) || job_.context.stop_reason())
    return finish(std::move(point));
  job_.context.info("Auto: those were too few, and left an error of {:.1e}", point.error);
  job_.account.iterations = before;
  return std::nullopt;
}

InteriorOutcome FirstOrderRoute::find_point(double budget) {
  return solve_with_rays(job_, form_, [&](const Model& model, const Acceptance& accept) {
    PdhgOptions options{job_.options.tolerance, 0, iterations_left(), accept, budget};
    if (&model != &form_.model()) return run(model, {}, options);
    options.tolerance = aimed_error(job_);
    if (job_.wants_vertex())
      options.rough_tolerance = std::max(options.tolerance, kRoughHandOverError);
    return resume(options);
  });
}

InteriorOutcome FirstOrderRoute::resume(const PdhgOptions& options) {
  InteriorOutcome reached = run(form_.model(), start_, options);
  start_ = {reached.outcome.solution.column_value, reached.outcome.solution.row_dual};
  return reached;
}

std::optional<std::int64_t> FirstOrderRoute::iterations_left() const {
  const std::optional<std::int64_t> limit = job_.options.iteration_limit;
  return limit ? std::optional(*limit - iterations_) : limit;
}

InteriorOutcome FirstOrderRoute::run(const Model& model, const StartPoint& start,
                                     const PdhgOptions& options) {
  job_.context.enter("barrier");
  const ScopedTimer timer(job_.account.seconds.barrier);
  const double before = job_.context.work();
  InteriorOutcome reached = run_pdhg(model, start, options, job_.context);
  iterations_ += reached.outcome.iterations.barrier;
  work_ += job_.context.work() - before;
  job_.account.iterations.barrier += reached.outcome.iterations.barrier;
  return reached;
}

Outcome FirstOrderRoute::finish(InteriorOutcome point) {
  job_.account.method = Method::pdhg;
  const bool falls_short = point.outcome.status == Status::numerical_trouble;
  if (!job_.wants_vertex() && !falls_short) return std::move(point.outcome);
  const Sharpen sharpen = [this, error = point.error](double budget) mutable {
    job_.context.info("Crossover asks for a sharper point");
    const auto is_optimal = [](const Outcome& claim) { return claim.status == Status::optimal; };
    InteriorOutcome next = resume({kSharpening * error, 0, iterations_left(), is_optimal, budget});
    if (!is_optimal(next.outcome)) return std::optional<Outcome>();
    error = next.error;
    return std::optional(std::move(next.outcome));
  };
  const bool can_sharpen = !falls_short && point.error > 0;
  return finish_at_vertex(job_, form_.model(), std::move(point), work_,
                          can_sharpen ? sharpen : Sharpen());
}

}  // namespace dikin
