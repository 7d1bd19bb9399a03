#include "solver/analysis/acceptance/duals.hpp"

#include <algorithm>
#include <cmath>

#include "solver/analysis/acceptance/leaning.hpp"
#include "solver/analysis/ladder/ladder.hpp"
#include "solver/analysis/ladder/magnifier.hpp"
#include "solver/analysis/ladder/side_budget.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// A dual is huge above the first, if it is also the second times the objective.
constexpr double kHugeDual = 1e6;
constexpr double kDwarfsObjective = 1e3;
/// A proof that others can check is worth as much work again as the solve.
constexpr double kProofShare = 1;
/// Another optimal vertex must have the objective to within this share of 1 + its magnitude.
constexpr double kSameObjective = 1e-9;

class DualChooser {
 public:
  DualChooser(const Model& model, const Limits& limits, Solution& vertex, Judgement& judgement,
              Context& context)
      : model_(model),
        limits_(limits),
        mending_(limits),
        vertex_(vertex),
        judgement_(judgement),
        context_(context) {
    mending_.waived_violation = limits.feasibility;  // The ladder has done what it can for those.
  }

  std::int64_t run() {
    const double huge = std::max(kHugeDual, kDwarfsObjective * std::abs(judgement_.objective));
    if (largest_magnitude(vertex_.row_dual) > huge)
      within_budget(kSideShare, [&] { shrink(huge); });
    if (judgement_.rounding_gap > limits_.gap) {
      within_budget(kProofShare,
                    [&] { lean_duals(model_, limits_, vertex_, judgement_, pivots_, context_); });
    }
    return pivots_;
  }

 private:
  /// A stop of any kind leaves a vertex that is proven.
  template <class Attempt>
  void within_budget(double share, const Attempt& attempt) {
    const WorkLimit limit(context_, side_work_limit(context_, share));
    try {
      attempt();
    } catch (const Stopped&) {
      context_.detail("The search for better duals ends here");
    }
  }

  /// The vertex of that basis replaces the present one, if it is as good and has smaller duals.
  void try_basis(Basis basis) {
    auto [other, judgement] =
        settle(model_, {Status::numerical_trouble, {{}, {}, {}, {}, std::move(basis)}, {}, {}},
               mending_, {.most_pivots = {}, .may_go_exact = false}, context_);
    pivots_ += other.iterations.simplex;
    if (other.status != Status::optimal) return;
    const double change = judgement.objective - judgement_.objective;
    if (std::abs(change) <= kSameObjective * (1 + std::abs(judgement_.objective)) &&
        sum_of_magnitudes(other.solution.row_dual) < sum_of_magnitudes(vertex_.row_dual)) {
      vertex_ = std::move(other.solution);
      judgement_ = std::move(judgement);
    }
  }

  /// Over the cone of moves from the point, to let a row miss its bound by 1 is to charge the dual
  /// objective with that row's dual. Every pivot there is degenerate in the model.
  void shrink(double huge) {
    context_.info("Looking for duals below {:.0e}", largest_magnitude(vertex_.row_dual));
    const std::vector<double> x = joined(vertex_.column_value, vertex_.row_activity);
    const std::vector<BasisStatus> status = joined(vertex_.basis.columns, vertex_.basis.rows);
    const std::vector<Sum> activity = row_sums(model_.matrix, vertex_.column_value);
    CorrectionSolver solver(model_, context_.pool());
    Correction cone = without_correction(model_);
    for (Index k = 0; k < std::ssize(x); ++k) {
      const Index row = k - model_.columns();
      const double size = row < 0 ? std::abs(x[k]) : activity[row].size;
      const double slack = row >= 0 && std::abs(vertex_.row_dual[row]) > huge ? solver.unit(k) : 0;
      cone.lower[k] = x[k] - cone.lower[k] <= kSumRounding * size ? -slack : -kInfinity;
      cone.upper[k] = cone.upper[k] - x[k] <= kSumRounding * size ? slack : kInfinity;
    }
    const CorrectionSolver::Step step =
        solver.solve(cone, status, arithmetic_of(double()),
                     {.iteration_limit = {}, .may_restart = false}, context_);
    pivots_ += step.pivots;
    if (step.status != Status::optimal || step.basis == status) return;
    try_basis(split_basis(step.basis, model_.columns()));
  }

  const Model& model_;
  const Limits& limits_;
  Limits mending_;
  Solution& vertex_;
  Judgement& judgement_;
  Context& context_;
  std::int64_t pivots_ = 0;
};

}  // namespace

std::int64_t choose_duals(const Model& model, const Limits& limits, Solution& vertex,
                          Judgement& judgement, Context& context) {
  return DualChooser(model, limits, vertex, judgement, context).run();
}

}  // namespace dikin
