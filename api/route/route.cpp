#include "api/route/route.hpp"

#include <memory>
#include <system_error>

#include "api/pipeline/progress_relay.hpp"
#include "api/route/first_order_route.hpp"
#include "api/route/folded_route.hpp"
#include "api/route/interior_route.hpp"
#include "api/route/race.hpp"
#include "api/route/vertex_route.hpp"
#include "solver/kkt/design.hpp"
#include "solver/kkt/sampled_work.hpp"

namespace dikin {
namespace {

/// The dual simplex takes a few pivots for each row, and each reads at most the whole matrix. Below
/// this product of the two, it ends before the barrier and crossover could.
constexpr double kSmallForSimplex = 3e6;

/// The dual simplex's budget, as a share of the barrier's expected work: beside the barrier, where
/// it costs a thread, and ahead of it, where it costs the time itself.
constexpr double kRacingShare = 0.45;
constexpr double kTrialShare = 0.25;
/// The barrier and crossover seldom need less than this share of that work.
constexpr double kLeastBarrierShare = 0.3;

/// Before an analysis of this much work, a sample may show that the barrier is out of the question.
constexpr double kCostlyAnalysis = 1e9;

std::unique_ptr<BarrierProblem> analyse(const Job& job, const Reformulation& form) {
  const ScopedTimer timer(job.account.seconds.barrier);
  return std::make_unique<BarrierProblem>(form.model(), job.options, job.context);
}

std::unique_ptr<BarrierProblem> prepared(const Job& job, std::unique_ptr<BarrierProblem> problem) {
  const ScopedTimer timer(job.account.seconds.barrier);
  problem->prepare();
  return problem;
}

/// Solves and crosses over.
Outcome take_barrier(const Job& job, const Reformulation& form,
                     std::unique_ptr<BarrierProblem> problem) {
  InteriorOutcome interior;
  double barrier_work = 0;
  {
    const ScopedTimer timer(job.account.seconds.barrier);
    interior = solve_interior(job, form, *problem);
    barrier_work = problem->expected_work();
    problem.reset();  // Crossover can use the factor's memory.
  }
  // An LP's interior point that cannot meet the acceptance rule goes on to a vertex that can.
  const bool falls_short = interior.outcome.status == Status::numerical_trouble;
  if (!job.wants_vertex() && !falls_short) return std::move(interior.outcome);
  return finish_at_vertex(job, form.model(), std::move(interior), barrier_work);
}

/// The barrier, unless its factor costs so much that the first-order method gets a trial, and wins.
/// The problem has been prepared.
Outcome take_interior(const Job& job, const Reformulation& form,
                      std::unique_ptr<BarrierProblem> problem, FirstOrderRoute& first_order) {
  if (auto outcome = first_order.try_instead_of(problem->expected_work()))
    return std::move(*outcome);
  return take_barrier(job, form, std::move(problem));
}

Outcome try_simplex_first(const Job& job, const Reformulation& form, FirstOrderRoute& first_order) {
  auto problem = analyse(job, form);
  job.context.info("Auto: one thread, so the dual simplex gets a short trial before the barrier");
  job.context.limit_work(job.context.work() + kTrialShare * problem->expected_work());
  Outcome outcome = run_simplex(job, form.model());
  job.context.limit_work(kInfinity);
  if (is_proven(outcome.status) || job.context.stop_reason()) return outcome;
  return take_interior(job, form, prepared(job, std::move(problem)), first_order);
}

Outcome race(const Job& job, const Reformulation& form, FirstOrderRoute& first_order) {
  const Stopwatch watch;
  const Result before = job.account;
  SimplexRace rival(form.model(), job.options, job.context);
  job.context.info("Auto: either method could win, so the dual simplex races the barrier");
  Outcome outcome;
  try {
    // The analysis takes one thread, so the simplex costs nothing until it ends.
    auto problem = prepared(job, analyse(job, form));
    rival.set_budget(kRacingShare * problem->expected_work());
    if (auto early = first_order.try_instead_of(problem->expected_work())) {
      outcome = std::move(*early);
    } else {
      rival.count_in_advance(kLeastBarrierShare * problem->expected_work());
      outcome = take_barrier(job, form, std::move(problem));
    }
  } catch (const Stopped& stopped) {
    outcome = {stopped.status, resting_point(form.model()), {}, {}};
  }
  std::optional<Outcome> winner = rival.finish();
  if (!winner) return outcome;

  // How far the barrier got depends on timing, so it leaves no trace in the account.
  job.context.info("Auto: the dual simplex has won, in {} pivots", winner->iterations.simplex);
  job.account = before;
  job.account.method = Method::dual_simplex;
  job.account.iterations.simplex += winner->iterations.simplex;
  job.account.seconds.simplex += watch.seconds();
  return std::move(*winner);
}

Outcome choose_route(const Job& job, const Reformulation& form, FirstOrderRoute& first_order) {
  const Model& model = form.model();
  if (least_analysis_work(model.matrix) >= kCostlyAnalysis) {
    const double least_work = sampled_barrier_work(model.matrix, job.context);
    if (auto outcome = first_order.try_instead_of(least_work)) return std::move(*outcome);
  }
  if (!job.wants_vertex()) {
    return take_interior(job, form, prepared(job, analyse(job, form)), first_order);
  }
  if (model.rows() * static_cast<double>(model.matrix.nonzeros()) <= kSmallForSimplex) {
    job.context.info("Auto: the dual simplex, because the model is small");
    Outcome outcome = run_simplex(job, model);
    if (outcome.status != Status::numerical_trouble) return outcome;
    job.context.info("The dual simplex has failed; the barrier takes over");
    return take_barrier(job, form, analyse(job, form));
  }
  try {
    return job.context.pool().threads() > 1 ? race(job, form, first_order)
                                            : try_simplex_first(job, form, first_order);
  } catch (const std::system_error&) {
    return try_simplex_first(job, form, first_order);  // The system refused a second thread.
  }
}

Outcome take_route(const Job& job, const Reformulation& form) {
  const Options& options = job.options;
  if (options.method == Method::dual_simplex || options.method == Method::primal_simplex) {
    return run_simplex(job, form.model(), form.objective_limit(options));
  }
  FirstOrderRoute first_order(job, form);
  if (options.method == Method::pdhg) return first_order.take();
  // A choice of factorisation or of starting point is a choice of the barrier.
  const bool is_free = options.method == Method::automatic &&
                       options.linear_solver == LinearSolver::automatic &&
                       options.ordering == Ordering::automatic && options.start == Start::automatic;
  if (!is_free) return take_barrier(job, form, analyse(job, form));
  try {
    return choose_route(job, form, first_order);
  } catch (const FactorTooLarge& error) {
    job.context.warn("{}", error.what());
    job.context.info("Auto: the first-order method, because it needs no such factor");
    return first_order.take();
  }
}

}  // namespace

Outcome solve_reformulation(const Job& job, const Reformulation& form) {
  const Model& model = form.model();
  if (model.rows() == 0 && model.columns() == 0) return {Status::optimal, {}, {}, {}};
  const ProgressRelay relay(job.context, form);
  if (may_fold(job)) {
    if (auto outcome = solve_folded(job, form, take_route)) return std::move(*outcome);
  }
  return take_route(job, form);
}

}  // namespace dikin
