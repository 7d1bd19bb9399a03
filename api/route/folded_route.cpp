#include "api/route/folded_route.hpp"

#include "api/certify/verdict.hpp"
#include "api/pipeline/progress_relay.hpp"
#include "api/route/vertex_route.hpp"
#include "solver/presolve/folding.hpp"

namespace dikin {
namespace {

/// The unfolded model is never ordered, so this stands in for its barrier's expected work: what a
/// factor with little fill would need.
constexpr double kLeastBarrierWorkPerEntry = 2500;

Outcome solve_and_unfold(const Job& job, const Folding& folding, const Route& route) {
  const Model& model = folding.model();
  job.context.info("Symmetry: the model folds to {} rows, {} columns and {} nonzeros", model.rows(),
                   model.columns(), model.matrix.nonzeros());
  const Reformulation form(model, Reformulation::Depth::scaled, job.context);
  const ProgressRelay unfolding(job.context, 1, [&](Progress& now) {
    now.column_values = [&, folded = std::move(now.column_values)] {
      return folding.unfold_columns(folded());
    };
  });
  const ProgressRelay unscaling(job.context, form);
  return folding.unfold(form.restore(route({model, job.options, job.context, job.account}, form)));
}

std::optional<Folding> timed_folding(const Job& job, const Model& model) {
  const ScopedTimer timer(job.account.seconds.presolve);
  return Folding::of(model, job.context.pool());
}

}  // namespace

std::optional<Outcome> solve_folded(const Job& job, const Reformulation& form, const Route& route) {
  const Model& model = form.model();
  const std::optional<Folding> folding = timed_folding(job, model);
  if (!folding) return std::nullopt;
  Outcome outcome = solve_and_unfold(job, *folding, route);
  if (outcome.status == Status::optimal && job.wants_vertex()) {
    const double work = kLeastBarrierWorkPerEntry * static_cast<double>(model.matrix.nonzeros());
    return finish_at_vertex(job, model, {std::move(outcome), 0}, work);
  }
  if (is_proven(outcome.status)) {
    Outcome restored = form.restore(outcome);
    if (confirm(job, restored)) return outcome;
  } else if (outcome.status != Status::numerical_trouble) {
    return outcome;
  }
  job.context.info("The folded model gives no proof, so the whole one is solved");
  job.account.message.clear();
  return std::nullopt;
}

}  // namespace dikin
