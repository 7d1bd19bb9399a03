#include "api/pipeline/route.hpp"

#include "api/pipeline/interior_route.hpp"
#include "api/pipeline/progress_relay.hpp"
#include "api/pipeline/vertex_route.hpp"

namespace dikin {
namespace {

Outcome take_barrier(const Job& job, const Reformulation& form) {
  BarrierOutcome interior;
  {
    const ScopedTimer timer(job.account.seconds.barrier);
    BarrierProblem problem(form.model(), job.options, job.context);
    interior = solve_interior(job, form, problem);
  }
  if (job.model.is_quadratic() && job.options.crossover) {
    job.context.info("No crossover: a quadratic program's optimum need not be a vertex");
  }
  if (!job.wants_vertex()) return std::move(interior.outcome);
  return finish_at_vertex(job, form.model(), std::move(interior));
}

}  // namespace

Outcome solve_reformulation(const Job& job, const Reformulation& form) {
  const Model& model = form.model();
  if (model.rows() == 0 && model.columns() == 0) return {Status::optimal, {}, {}, {}};

  const ProgressRelay relay(job.context, form);
  const Method method = job.options.method;
  if (method == Method::dual_simplex || method == Method::primal_simplex ||
      !job.options.basis.empty()) {
    return run_simplex(job, model, job.options.basis);
  }
  return take_barrier(job, form);
}

}  // namespace dikin
