#include "api/route/warm_route.hpp"

#include "api/pipeline/progress_relay.hpp"
#include "api/route/barrier_problem.hpp"
#include "solver/analysis/ladder/side_budget.hpp"

namespace dikin {
namespace {

/// Predicting a cold solve takes presolve and an ordering. A start gets this much work before that
/// is worth doing.
constexpr double kLeastPatience = 2e7;
constexpr double kPatiencePerNonzero = 2e3;
/// A cold solve has all threads, and improves on the ordering that its work is predicted from.
constexpr double kWorthOfColdWork = 0.5;

double predict_cold_work(const Job& job) {
  Context quiet = Context::beside(job.context);
  const Reformulation form(
      job.model,
      job.options.presolve ? Reformulation::Depth::presolved : Reformulation::Depth::scaled, quiet);
  if (form.early_verdict() || form.model().rows() == 0) return 0;
  return kWorthOfColdWork * BarrierProblem(form.model(), job.options, quiet).expected_work();
}

}  // namespace

WarmRoute::WarmRoute(const Job& job)
    : form_(job.model, Reformulation::Depth::scaled, job.context),
      scale_(form_.scale_factors()),
      driver_(form_.model(), job.options.basis, job.context),
      first_nonzeros_(job.model.matrix.nonzeros()) {}

bool WarmRoute::is_outgrown_by(const Model& model) const {
  return model.matrix.nonzeros() > 2 * first_nonzeros_;
}

std::optional<Outcome> WarmRoute::find_claim(const Job& job, double last_cold_work) {
  const Model& model = form_.model();
  const bool has_grown = job.model.rows() > model.rows() || job.model.columns() > model.columns();
  if (!std::exchange(is_current_, false)) form_.reread(job.model);
  if (has_grown) {
    scale_ = form_.scale_factors();
    driver_.grow();
    known_point.reset();
    cold_work_.reset();
  }
  job.account.presolved = {model.rows(), model.columns(), model.matrix.nonzeros()};
  job.account.method =
      job.options.method == Method::primal_simplex ? Method::primal_simplex : Method::dual_simplex;

  const double patience =
      job.options.method == Method::automatic
          ? kLeastPatience + kPatiencePerNonzero * static_cast<double>(model.matrix.nonzeros())
          : kInfinity;
  Basis basis = job.options.basis;
  std::optional<Outcome> claim =
      pivot(job, basis, std::max({patience, last_cold_work, cold_work_.value_or(0)}));
  if (!claim && !cold_work_) {
    cold_work_ = predict_cold_work(job);
    claim = pivot(job, basis, *cold_work_);
  }
  if (!claim) {
    job.context.info("Auto: the start has cost as much as a cold solve should, so one takes over");
  } else if (claim->status == Status::numerical_trouble) {
    job.context.info(
        "The simplex method could not finish from its starting basis and begins afresh");
  } else {
    return form_.restore(std::move(*claim));
  }
  return std::nullopt;
}

std::optional<Outcome> WarmRoute::pivot(const Job& job, Basis& basis, double limit) {
  using simplex::Algorithm;
  job.context.enter("simplex");
  const ScopedTimer timer(job.account.seconds.simplex);
  const ProgressRelay relay(job.context, form_);
  const Method named = job.options.method;
  const Algorithm first = named == Method::primal_simplex ? Algorithm::primal
                          : named == Method::dual_simplex ? Algorithm::dual
                                                          : Algorithm::either;
  SimplexOptions options{.iteration_limit = job.options.iteration_limit,
                         .objective_limit = form_.objective_limit(job.options)};
  if (options.iteration_limit) *options.iteration_limit -= job.account.iterations.simplex;
  Outcome outcome;
  {
    const WorkLimit work_limit(job.context, limit);
    outcome = driver_.resume(basis, first, options);
  }
  job.account.iterations.simplex += outcome.iterations.simplex;
  if (outcome.status != Status::interrupted || job.context.stop_reason()) return outcome;
  basis = std::move(outcome.solution.basis);
  return std::nullopt;
}

std::vector<double> WarmRoute::solve(std::vector<double> by_row) {
  simplex::Tableau& tableau = driver_.tableau();
  for (Index i = 0; i < tableau.rows; ++i) by_row[i] *= scale_.dual_ray[i];
  tableau.lu.ftran(by_row);
  std::vector<double> by_column(tableau.columns);
  for (Index p = 0; p < tableau.rows; ++p) {
    if (const Index j = tableau.basic[p]; j < tableau.columns)
      by_column[j] = by_row[p] * scale_.primal_ray[j];
  }
  return by_column;
}

std::vector<double> WarmRoute::solve_transposed(std::vector<double> by_column) {
  simplex::Tableau& tableau = driver_.tableau();
  std::vector<double> by_row(tableau.rows);
  for (Index p = 0; p < tableau.rows; ++p) {
    if (const Index j = tableau.basic[p]; j < tableau.columns)
      by_row[p] = by_column[j] * scale_.primal_ray[j];
  }
  tableau.lu.btran(by_row);
  for (Index i = 0; i < tableau.rows; ++i) by_row[i] *= scale_.dual_ray[i];
  return by_row;
}

}  // namespace dikin
