#include "solver/analysis/acceptance/leaning.hpp"

#include <algorithm>
#include <cmath>

#include "solver/analysis/acceptance/dual_grid.hpp"
#include "solver/analysis/acceptance/multiplier.hpp"
#include "solver/analysis/ladder/magnifier.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// A reduced cost leans by this many times its blur, which is at least kSumRounding of its terms.
constexpr double kLean = 8;
/// A bound is the far one if it is this many times as far away as the other.
constexpr double kFarRatio = 1e3;
/// The length that the simplex sees for the longest move.
constexpr double kLongestMove = 1e6;
/// Leans spread through the basis. They may leave a basic variable this share of the largest dual.
constexpr double kMostSpread = 1e-9;
/// A round finds some long edges, or draws the roundings afresh.
constexpr int kMostLeanings = 64;

double width_of_gap(const Judgement& judgement) {
  return judgement.residuals.gap + judgement.rounding_gap;
}

class Leaning {
 public:
  Leaning(const Model& model, const Limits& limits, Solution& vertex, Judgement& judgement,
          Context& context)
      : model_(model),
        limits_(limits),
        vertex_(vertex),
        judgement_(judgement),
        context_(context),
        sense_(model.sense == Sense::minimize ? 1 : -1),
        visible_(limits.gap * (1 + std::abs(judgement.objective)) / model.columns()),
        first_duals_(vertex.row_dual),
        solver_(model, context.pool()),
        basis_(joined(vertex.basis.columns, vertex.basis.rows)) {
    set_up();
  }

  void run(std::int64_t& pivots) {
    for (int round = 0; round < kMostLeanings && judgement_.rounding_gap > limits_.gap; ++round) {
      const Correction correction = tilted();
      CorrectionSolver::Step step =
          solver_.solve(correction, basis_, arithmetic_of(double()),
                        {.iteration_limit = {}, .may_restart = false}, context_);
      pivots += step.pivots;
      context_.throw_if_stopped();
      if (step.status != Status::optimal) return;
      basis_ = std::move(step.basis);
      if (withdraw_sides(step.move)) continue;

      const std::vector<double> leaning = corrected_duals(step.row_dual, correction.magnification);
      offer(leaning);
      const std::vector<double> snapped =
          snap_duals(model_, upright_columns(leaning), leaning, context_);
      offer(snapped);
      if (!widen_blurs(leaning, snapped)) return;
    }
  }

 private:
  struct Column {
    double side;      ///< The sign that its reduced cost is to have when minimising, or 0.
    double blur;      ///< How far rounding may move that reduced cost.
    double farthest;  ///< The distance to the farther of its finite bounds.
  };

  /// The model as seen from the vertex, in a box that dwarfs the point. The reduced costs are
  /// those of the duals as they were rounded, so that the correction also refines them.
  void set_up() {
    const std::vector<double> x = joined(vertex_.column_value, vertex_.row_activity);
    const double box = kFarRatio * (1 + largest_magnitude(vertex_.column_value));
    for (Index k = 0; k < std::ssize(x); ++k) {
      const double lower = lower_bound_of(model_, k);
      const double upper = upper_bound_of(model_, k);
      const double below = basis_[k] == BasisStatus::lower ? 0 : std::max(x[k] - lower, 0.0);
      const double above = basis_[k] == BasisStatus::upper ? 0 : std::max(upper - x[k], 0.0);
      const double stretch = lower == upper ? 0 : kLongestMove / box;
      view_.lower.push_back(-stretch * std::min(below, box));
      view_.upper.push_back(stretch * std::min(above, box));
      view_.cost.push_back(lower == upper ? 0 : multiplier(k, first_duals_));
      if (k >= model_.columns()) continue;
      const auto [near, far] = std::minmax(below, above);
      const bool has_side = std::isfinite(far) && far > kFarRatio * near;
      columns_.push_back({has_side ? std::copysign(1.0, above - below) : 0,
                          kSumRounding * multiplier_of(model_, vertex_, k).magnitude,
                          std::isfinite(far) ? far : (std::isfinite(near) ? near : 0)});
    }
  }

  /// For the minimising objective, and free of the sum's own rounding.
  [[nodiscard]] double multiplier(Index k, std::span<const double> row_dual) const {
    if (k >= model_.columns()) return sense_ * row_dual[k - model_.columns()];
    return -sense_ * column_sum<WideSum>(model_.matrix, k, row_dual).less(model_.cost[k]);
  }

  [[nodiscard]] bool is_exposed(const Column& column) const {
    return column.blur * column.farthest > visible_;
  }
  [[nodiscard]] double lean_of(const Column& column) const {
    return is_exposed(column) ? column.side * kLean * column.blur : 0;
  }

  [[nodiscard]] Correction tilted() const {
    Correction correction = view_;
    std::vector<double> leans;
    for (Index j = 0; j < model_.columns(); ++j) {
      correction.cost[j] -= lean_of(columns_[j]);
      if (is_exposed(columns_[j])) leans.push_back(kLean * columns_[j].blur * solver_.unit(j));
    }
    correction.magnification = magnification(1, leans);
    scale(correction.cost, correction.magnification);
    return correction;
  }

  /// A column that its lean has sent far from the near bound cannot lean. True if there is one.
  bool withdraw_sides(std::span<const double> move) {
    bool any = false;
    for (Index j = 0; j < model_.columns(); ++j) {
      Column& column = columns_[j];
      const double away = column.side * move[j];
      if (lean_of(column) == 0 || kFarRatio * away < view_.upper[j] - view_.lower[j]) continue;
      column.side = 0;
      any = true;
    }
    return any;
  }

  [[nodiscard]] std::vector<double> corrected_duals(std::span<const double> change,
                                                    double magnification) const {
    std::vector<double> row_dual(model_.rows());
    for (Index i = 0; i < model_.rows(); ++i) {
      if (basis_[model_.columns() + i] == BasisStatus::basic) continue;
      row_dual[i] = first_duals_[i] + sense_ * change[i] / magnification;
    }
    return row_dual;
  }

  /// Those that do not lean, and whose reduced costs are lost in their blur.
  [[nodiscard]] std::vector<Index> upright_columns(std::span<const double> row_dual) const {
    std::vector<Index> upright;
    for (Index j = 0; j < model_.columns(); ++j) {
      const Column& column = columns_[j];
      if (column.side == 0 && is_exposed(column) &&
          std::abs(multiplier(j, row_dual)) <= column.blur) {
        upright.push_back(j);
      }
    }
    return upright;
  }

  /// Snapping blurs the other reduced costs. True if it has outdone a lean, or exposed a column.
  bool widen_blurs(std::span<const double> leaning, std::span<const double> snapped) {
    bool matters = false;
    for (Index j = 0; j < model_.columns(); ++j) {
      Column& column = columns_[j];
      const double shift = std::abs(multiplier(j, snapped) - multiplier(j, leaning));
      const double covered = is_exposed(column) ? kLean / 2 * column.blur : 0;
      column.blur = std::max(column.blur, shift);
      matters |= is_exposed(column) && shift > covered;
    }
    return matters;
  }

  /// Whether these are still nearly the duals of the vertex's basis, which ranging is about.
  [[nodiscard]] bool suits_basis(std::span<const double> row_dual) const {
    const double limit = limits_.optimality + kMostSpread * largest_magnitude(first_duals_);
    return std::ranges::all_of(
        basic_variables(joined(vertex_.basis.columns, vertex_.basis.rows)), [&](Index k) {
          const double size = multiplier_of(model_, vertex_, k).size;
          return std::abs(multiplier(k, row_dual)) <= limit + kMostSpread * size;
        });
  }

  void offer(const std::vector<double>& row_dual) {
    Solution other = vertex_;
    other.row_dual = row_dual;
    Judgement judgement = judge_optimum(model_, other, limits_);
    context_.detail("These duals leave a gap of {:.1e}, and their rounding {:.1e}",
                    judgement.residuals.gap, judgement.rounding_gap);
    if (!judgement.holds() || width_of_gap(judgement) >= width_of_gap(judgement_)) return;
    if (!suits_basis(row_dual)) return;
    for (Index j = 0; j < model_.columns(); ++j) {
      other.reduced_cost[j] = sense_ * multiplier(j, row_dual);
    }
    vertex_ = std::move(other);
    judgement_ = std::move(judgement);
  }

  const Model& model_;
  const Limits& limits_;
  Solution& vertex_;
  Judgement& judgement_;
  Context& context_;
  double sense_;
  double visible_;  ///< One column's share of the gap that is allowed.
  std::vector<double> first_duals_;
  CorrectionSolver solver_;
  std::vector<BasisStatus> basis_;  ///< The correction's.
  Correction view_;
  std::vector<Column> columns_;
};

}  // namespace

void lean_duals(const Model& model, const Limits& limits, Solution& vertex, Judgement& judgement,
                std::int64_t& pivots, Context& context) {
  context.info("Leaning the reduced costs off their far bounds");
  Leaning(model, limits, vertex, judgement, context).run(pivots);
}

}  // namespace dikin
