#include "api/route/interior_route.hpp"

#include <algorithm>

#include "api/certify/verdict.hpp"
#include "crossover/face_point.hpp"
#include "dikin/names.hpp"
#include "solver/analysis/acceptance/rays.hpp"

namespace dikin {
namespace {

InteriorOutcome run_strategy(const Job& job, BarrierProblem& problem,
                             const BarrierOptions& settings) {
  if (!job.may_switch()) return run_method(job, problem, job.options.method, settings);

  InteriorOutcome first = run_method(job, problem, Method::mehrotra, settings);
  if (first.outcome.status != Status::numerical_trouble || is_near_optimum(first.error)) {
    return first;
  }
  job.context.info("Mehrotra's method has stalled or diverged");
  InteriorOutcome second = run_method(job, problem, Method::hsd, settings);
  if (is_proven(second.outcome.status) || second.error < first.error) return second;
  first.outcome.status = second.outcome.status;
  return first;
}

bool holds_for_user(const Job& job, const Reformulation& form, const Outcome& claim) {
  if (claim.status == Status::infeasible) {
    // What the simplex would tolerate is left to crossover, so that the methods agree.
    if (is_barely_infeasible(form.model(), claim.certificate)) return false;
    return !proven_dual_ray(job.model, form.restore(claim.certificate).dual_ray).empty();
  }
  Outcome restored = form.restore(claim);
  return confirm(job, restored);
}

/// With an improving ray, the model is unbounded if it has a feasible point at all.
Outcome decide_unboundedness(const Job& job, const Reformulation& form, const Certificate& ray,
                             const InteriorMethod& method) {
  job.context.info("Found an improving ray; looking for a feasible point");
  const auto with_ray = [&](Outcome claim) {
    if (claim.status != Status::optimal) return claim;
    claim.status = Status::unbounded;
    claim.certificate = ray;
    return claim;
  };
  Model constraints = form.model();
  std::fill(constraints.cost.begin(), constraints.cost.end(), 0);
  return with_ray(method(constraints, [&](const Outcome& claim) {
                    return holds_for_user(job, form, with_ray(claim));
                  }).outcome);
}

}  // namespace

InteriorOutcome run_method(const Job& job, BarrierProblem& problem, Method method,
                           BarrierOptions settings) {
  settings.homogeneous = method == Method::hsd;
  settings.start = job.options.start;
  if (settings.start == Start::automatic) {
    settings.start = job.may_switch() ? Start::least_squares : Start::documented;
  }
  settings.tolerance = job.options.tolerance;
  settings.iteration_limit = job.options.iteration_limit.value_or(settings.iteration_limit);

  job.context.info("Barrier: {} from the {} start",
                   settings.homogeneous ? "homogeneous self-dual method" : "Mehrotra's method",
                   to_string(settings.start));
  InteriorOutcome result = problem.run(settings);
  job.account.iterations.barrier += result.outcome.iterations.barrier;
  job.account.method = method;
  return result;
}

bool is_near_optimum(double error) {
  constexpr double kCrossoverReach = 1e-4;
  return error <= kCrossoverReach;
}

InteriorOutcome solve_interior(const Job& job, const Reformulation& form, BarrierProblem& problem) {
  return solve_with_rays(job, form, [&](const Model& model, const Acceptance& accept) {
    BarrierOptions settings;
    settings.accept = accept;
    if (&model != &form.model()) {
      BarrierProblem other(model, job.options, job.context);
      return run_strategy(job, other, settings);
    }
    if (job.wants_vertex()) {
      settings.avoidable_work = [&](const Outcome& claim) {
        return work_on_undecided(model, claim.solution);
      };
    }
    return run_strategy(job, problem, settings);
  });
}

InteriorOutcome solve_with_rays(const Job& job, const Reformulation& form,
                                const InteriorMethod& method) {
  InteriorOutcome result = method(form.model(), [&](const Outcome& claim) {
    if (claim.status == Status::unbounded) {
      return !proven_primal_ray(job.model, form.restore(claim.certificate).primal_ray).empty();
    }
    return (claim.status == Status::optimal && job.wants_vertex()) ||
           holds_for_user(job, form, claim);
  });
  if (result.outcome.status == Status::unbounded) {
    return {decide_unboundedness(job, form, result.outcome.certificate, method)};
  }
  return result;
}

}  // namespace dikin
