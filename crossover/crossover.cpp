#include "crossover/crossover.hpp"

#include <algorithm>

#include "crossover/pushes.hpp"
#include "crossover/starting_basis.hpp"
#include "solver/analysis/variables.hpp"
#include "solver/core/dense.hpp"

namespace dikin {
namespace {

/// A repair of the basis can undo pushes. What this many rounds leave falls to the simplex.
constexpr int kMostPushRounds = 3;
constexpr Index kReportsPerPhase = 100;

class Crossover {
 public:
  Crossover(const Model& model, const Solution& interior, Context& context)
      : model_(model),
        context_(context),
        point_(model, interior),
        basis_(model, select_columns(model, point_, context), context) {}

  [[nodiscard]] std::int64_t pivots() const { return basis_.pivots(); }

  Solution run() {
    const PushListener listener = [this](Index pushes) {
      if (pushes_++ % (pushes / kReportsPerPhase + 1) == 0) report();
    };
    report();
    for (int round = 0; round < kMostPushRounds; ++round) {
      const Index repairs = basis_.repairs();
      absorb_dual_residual();
      const Index duals = push_duals(model_, point_, basis_, listener, context_);
      absorb_primal_residual();
      const Index primals = push_primals(model_, point_, basis_, listener, context_);
      context_.detail("crossover: {} dual and {} primal pushes", duals, primals);
      if (basis_.repairs() == repairs) break;
    }
    return vertex();
  }

 private:
  /// Snapping leaves residuals in the equations. The variables that have room take them up, so that
  /// they do not surface at the vertex, where many have none.
  void absorb_dual_residual() {
    std::vector<double>& z = point_.reduced_cost;
    basis_.solve_reduced_costs(z);
    for (Index j = 0; j < point_.variables(); ++j) {
      if (point_.value[j] != (z[j] > 0 ? point_.lower[j] : point_.upper[j])) z[j] = 0;
    }
  }

  void absorb_primal_residual() {
    basis_.solve_values(point_.value);
    for (const Index j : basis_.variables()) {
      point_.value[j] = std::clamp(point_.value[j], point_.lower[j], point_.upper[j]);
    }
  }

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
