#include "crossover/crossover.hpp"

#include <algorithm>

#include "crossover/conditioning.hpp"
#include "crossover/pushes.hpp"
#include "crossover/residuals.hpp"
#include "solver/analysis/variables.hpp"
#include "solver/core/dense.hpp"

namespace dikin {
namespace {

/// An undecided variable that a primal push brings into the basis needs a dual push in turn. What
/// two rounds leave, the simplex settles in fewer pivots.
constexpr int kPushRounds = 2;
/// A heavy column that is this close to the span of the others stays out of the starting basis.
constexpr double kLeastStartingPivot = 1e-5;
constexpr Index kReportsPerPhase = 100;

class Crossover {
 public:
  Crossover(const Model& model, const Solution& interior, Context& context)
      : model_(model),
        context_(context),
        point_(model, interior),
        basis_(model, point_.heavy_variables(), context, kLeastStartingPivot) {}

  [[nodiscard]] std::int64_t pivots() const { return basis_.pivots(); }

  Solution run() {
    const PushListener listener = [this](Index pushes) {
      if (pushes_++ % (pushes / kReportsPerPhase + 1) == 0) report();
    };
    report();
    if (const Index count = improve_conditioning(model_, basis_, context_); count > 0) {
      context_.detail("Crossover: {} exchanges to condition the starting basis", count);
    }
    absorb_dual_residual(model_, basis_, point_);
    for (int round = 0; round < kPushRounds; ++round) {
      const Index duals = push_duals(model_, point_, basis_, listener, context_);
      if (round == 0) absorb_primal_residual(model_, basis_, point_);
      const Index primals = push_primals(model_, point_, basis_, listener, context_);
      if (duals + primals > 0)
        context_.detail("Crossover: {} dual and {} primal pushes", duals, primals);
    }
    return vertex();
  }

 private:
  [[nodiscard]] BasisStatus status(Index j) const {
    if (basis_.contains(j)) return BasisStatus::basic;
    if (point_.is_fixed(j) && point_.reduced_cost[j] < 0) return BasisStatus::upper;
    if (point_.value[j] == point_.lower[j]) return BasisStatus::lower;
    return point_.value[j] == point_.upper[j] ? BasisStatus::upper : BasisStatus::zero;
  }

  Solution vertex() {
    std::vector<double>& x = point_.value;
    std::vector<double>& z = point_.reduced_cost;
    for (Index j = 0; j < point_.variables(); ++j) x[j] = point_.resting_value(j);
    std::ranges::fill(z, 0.0);
    basis_.solve_values(x);
    basis_.solve_reduced_costs(z);
    report();
    std::vector<BasisStatus> statuses(point_.variables());
    for (Index j = 0; j < point_.variables(); ++j) statuses[j] = status(j);
    return split_solution(model_, x, z, statuses);
  }

  void report() {
    if (!context_.observed()) return;
    const std::span<const double> x(point_.value.data(), model_.columns());
    Progress progress;
    progress.phase = Phase::crossover;
    progress.iteration = basis_.pivots();
    progress.primal_objective = progress.dual_objective = model_.offset + dot(model_.cost, x);
    progress.column_values = [x] { return std::vector<double>(x.begin(), x.end()); };
    context_.report(std::move(progress));
  }

  const Model& model_;
  Context& context_;
  FacePoint point_;
  FactoredBasis basis_;
  std::int64_t pushes_ = 0;
};

}  // namespace

Outcome cross_over(const Model& model, const Solution& interior, Context& context) {
  Outcome outcome;
  std::optional<Crossover> crossover;
  try {
    outcome.solution = crossover.emplace(model, interior, context).run();
    outcome.status = Status::optimal;
  } catch (const Stopped& stopped) {
    outcome.solution = interior;
    outcome.status = stopped.status;
  }
  if (crossover) outcome.iterations.crossover = crossover->pivots();
  return outcome;
}

}  // namespace dikin
