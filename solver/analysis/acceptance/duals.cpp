#include "solver/analysis/acceptance/duals.hpp"

#include <algorithm>
#include <cmath>

#include "solver/analysis/acceptance/multiplier.hpp"
#include "solver/analysis/ladder/ladder.hpp"
#include "solver/analysis/ladder/magnifier.hpp"
#include "solver/analysis/ladder/side_budget.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/distant_bounds.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// A dual is huge above the first, if it is also the second times the objective.
constexpr double kHugeDual = 1e6;
constexpr double kDwarfsObjective = 1e3;
/// A reduced cost leans by this share of its terms, a thousand times their rounding.
constexpr double kLean = 0x1p-42;
/// A bound is the far one if it is this many times as far away as the other.
constexpr double kFarRatio = 1e3;
constexpr int kMostLeanings = 30;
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
        context_(context),
        objective_(judgement.objective) {
    mending_.waived_violation = limits.feasibility;  // The ladder has done what it can for those.
  }

  std::int64_t run() {
    const double huge = std::max(kHugeDual, kDwarfsObjective * std::abs(objective_));
    if (largest_magnitude(vertex_.row_dual) > huge) within_budget([&] { shrink(huge); });
    if (judgement_.rounding_gap > limits_.gap) within_budget([&] { lean(); });
    return pivots_;
  }

 private:
  /// A stop of any kind leaves the vertex as it was, which is proven.
  template <class Attempt>
  void within_budget(const Attempt& attempt) {
    const WorkLimit limit(context_, side_work_limit(context_));
    try {
      attempt();
    } catch (const Stopped&) {
      context_.detail("The duals stay as they are");
    }
  }

  Outcome settle_from(const Model& model, Basis basis) {
    Outcome outcome =
        settle(model, {Status::numerical_trouble, {{}, {}, {}, {}, std::move(basis)}, {}, {}},
               mending_, {.most_pivots = {}, .may_go_exact = false}, context_)
            .outcome;
    pivots_ += outcome.iterations.simplex;
    return outcome;
  }

  template <class IsBetter>
  void adopt_if(Outcome other, const IsBetter& is_better) {
    if (other.status != Status::optimal) return;
    Judgement judgement = judge_optimum(model_, other.solution, limits_);
    const double change = judgement.objective - objective_;
    if (judgement.holds() && std::abs(change) <= kSameObjective * (1 + std::abs(objective_)) &&
        is_better(other.solution, judgement)) {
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
    adopt_if(settle_from(model_, split_basis(step.basis, model_.columns())),
             [&](const Solution& other, const Judgement& /*judgement*/) {
               return sum_of_magnitudes(other.row_dual) < sum_of_magnitudes(vertex_.row_dual);
             });
  }

  void lean() {
    context_.info("Leaning the reduced costs off their far bounds");
    const double sense = model_.sense == Sense::minimize ? 1 : -1;
    const double visible = limits_.gap * (1 + std::abs(objective_)) / model_.columns();
    Model tilted = model_;
    for (Index j = 0; j < model_.columns(); ++j) {
      const double below = vertex_.column_value[j] - model_.column_lower[j];
      const double above = model_.column_upper[j] - vertex_.column_value[j];
      const auto [near, far] = std::minmax(below, above);
      const double terms = multiplier_of(model_, vertex_, j).magnitude;
      if (std::isinf(far) || far <= kFarRatio * near || kSumRounding * terms * far < visible)
        continue;
      const double side = above > below ? 1 : -1;
      tilted.cost[j] -= sense * side * kLean * terms;
      if (far >= kDistantBound)
        (side > 0 ? tilted.column_upper : tilted.column_lower)[j] = side * kInfinity;
    }
    Outcome leaning{Status::unbounded, vertex_, {}, {}};
    for (int attempt = 0; attempt < kMostLeanings && leaning.status == Status::unbounded;
         ++attempt) {
      // Along a ray of optimal points, every reduced cost must be zero.
      for (Index j = 0; j < std::ssize(leaning.certificate.primal_ray); ++j) {
        if (leaning.certificate.primal_ray[j] != 0) tilted.cost[j] = model_.cost[j];
      }
      leaning = settle_from(tilted, std::move(leaning.solution.basis));
    }
    adopt_if(std::move(leaning), [&](const Solution& /*other*/, const Judgement& judgement) {
      return judgement.rounding_gap < judgement_.rounding_gap;
    });
  }

  const Model& model_;
  const Limits& limits_;
  Limits mending_;
  Solution& vertex_;
  Judgement& judgement_;
  Context& context_;
  double objective_;
  std::int64_t pivots_ = 0;
};

}  // namespace

std::int64_t choose_duals(const Model& model, const Limits& limits, Solution& vertex,
                          Judgement& judgement, Context& context) {
  return DualChooser(model, limits, vertex, judgement, context).run();
}

}  // namespace dikin
