#include "solver/analysis/acceptance/check.hpp"

#include "solver/analysis/acceptance/multiplier.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/by_status.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// A QP has no basis to go on from, and the digits of its interior point are shared with Qx.
constexpr double kQuadraticShare = 1e-9;
/// Whoever stops the barrier early accepts errors of this many times its tolerance, which is
/// measured in norms of the scaled model.
constexpr double kUnscalingAllowance = 50;
/// Of the outer tolerance, the part that a vertex's largest term may multiply.
constexpr double kOuterVertexShare = 1e-5;
/// Millions of terms of this share of the objective make no gap.
constexpr double kNegligibleGap = 1e-14;
/// The margin of a ray must exceed this share of its largest term.
constexpr double kRayMargin = 1e-14;

class PointJudge {
 public:
  PointJudge(const Model& model, const Solution& solution, const Limits& limits)
      : model_(model),
        solution_(solution),
        limits_(limits),
        is_vertex_(!solution.basis.empty()),
        share_(is_vertex_ ? limits.vertex_share : limits.interior_share) {}

  Judgement point() && {
    if (is_finite_vector(solution_.column_value, model_.columns())) {
      judge_bounds();
    } else {
      refuse("a value is not finite");
    }
    return std::move(judgement_);
  }

  Judgement optimum() && {
    if (!is_finite_vector(solution_.column_value, model_.columns())) {
      refuse("a value is not finite");
    } else if (!is_finite_vector(solution_.row_dual, model_.rows())) {
      refuse("a dual is not finite");
    } else {
      judge_bounds();
      if (is_vertex_) judge_basis();
      judge_multipliers();
    }
    return std::move(judgement_);
  }

 private:
  /// A column, or a row after the columns.
  struct Variable {
    Index k;
    double value;
    double size;  ///< The largest term of the value.
    double lower;
    double upper;
  };

  template <class Visit>
  [[gnu::flatten]] void for_each_variable(const Visit& visit) const {
    const Index n = model_.columns();
    for (Index j = 0; j < n; ++j) {
      const double x = solution_.column_value[j];
      visit(Variable{j, x, std::abs(x), model_.column_lower[j], model_.column_upper[j]});
    }
    for (Index i = 0; i < model_.rows(); ++i) {
      const auto [total, size] = activity_[i];
      visit(Variable{n + i, total, size, model_.row_lower[i], model_.row_upper[i]});
    }
  }

  [[nodiscard]] bool is_refined() const { return is_vertex_ || limits_.is_refined; }

  [[gnu::noinline]] void offend(const Offence& offence) { judgement_.offences.push_back(offence); }

  void refuse(const char* condition) {
    offend({condition, -1, kInfinity, 0});
    judgement_.residuals = {kInfinity, kInfinity, kInfinity};
  }

  /// Written so that an amount that is not a number offends.
  void limit(const char* condition, Index k, double amount, double size, double tolerance) {
    if (amount <= tolerance + share_ * size && amount < kInfinity) return;
    offend({condition, k, amount, size});
  }

  void judge_bounds() {
    activity_ = row_sums(model_.matrix, solution_.column_value);
    for_each_variable([&](const Variable& variable) {
      const auto [k, value, size, lower, upper] = variable;
      const double below = lower - value;
      const double above = value - upper;
      if (below <= 0 && above <= 0) return;
      const double excess = below > above ? below : above;
      limit(below > above ? "below its lower bound" : "above its upper bound", k, excess, size,
            limits_.feasibility);
      judgement_.residuals.primal = std::max(judgement_.residuals.primal, excess / (1 + size));
    });
  }

  void judge_basis() {
    const Basis& basis = solution_.basis;
    if (std::ssize(basis.columns) != model_.columns() || std::ssize(basis.rows) != model_.rows()) {
      return refuse("the basis is not of the model's size");
    }
    Index basics = 0;
    for_each_variable([&](const Variable& variable) {
      const auto [k, value, size, lower, upper] = variable;
      const BasisStatus status = status_of(basis, k);
      basics += status == BasisStatus::basic ? 1 : 0;
      const double off = std::abs(value - by_status(status, value, lower, upper, 0.0));
      if (off != 0) limit("nonbasic, but off its bound", k, off, size, limits_.feasibility);
    });
    if (basics != model_.rows()) refuse("the basis has not one basic variable for each row");
  }

  void judge_multipliers() {
    judgement_.objective = objective_value(model_, solution_.column_value);
    objective_ = std::abs(judgement_.objective);
    for_each_variable([&](const Variable& variable) {
      press(variable, multiplier_of(model_, solution_, variable.k));
    });
    gap_ += std::abs(rounding_drift_);
    if (!(gap_ <= limits_.gap * (1 + objective_))) {
      offend({"the duality gap", -1, gap_, objective_});
    }
    judgement_.residuals.gap += gap_ / (1 + objective_);
    judgement_.rounding_gap /= 1 + objective_;
  }

  /// Charges a multiplier with the distance to the bound that its sign picks.
  void press(const Variable& variable, const Multiplier& multiplier) {
    const auto [k, value, size, lower, upper] = variable;
    const double amount = std::abs(multiplier.value);
    if (amount <= kSumRounding * multiplier.magnitude) return press_lightly(variable, multiplier);
    const bool downwards = (multiplier.value > 0) == (model_.sense == Sense::minimize);
    const double bound = downwards ? lower : upper;
    if (std::isinf(bound)) {
      limit("its multiplier has the wrong sign", k, amount, multiplier.size, limits_.optimality);
      judgement_.residuals.dual =
          std::max(judgement_.residuals.dual, amount / (1 + multiplier.size));
      gap_ += amount * std::abs(value);
    } else if (const double distance = std::abs(value - bound); distance > kSumRounding * size) {
      gap_ += amount * distance;
      if (amount * distance <= limits_.gap * (1 + objective_)) return;
      offend({"its multiplier presses on a slack bound", k, amount * distance, objective_});
    } else if (!is_refined() && k >= model_.columns()) {
      // A basis fixes the activity. Without one, its rounding is an error of the objective.
      rounding_drift_ += multiplier.value * (value - bound);
      if (!model_.is_quadratic()) gap_ += amount * kOneRounding * size;
    }
  }

  /// For a multiplier that is within the rounding of its own sum, and so has no reliable sign.
  void press_lightly(const Variable& column, const Multiplier& multiplier) {
    if (multiplier.magnitude == 0) return;
    const Index k = column.k;
    const double x = column.value;
    if (!is_refined()) gap_ += std::abs(multiplier.value * x);
    double farthest = 0;
    for (const double bound : {column.lower, column.upper}) {
      if (std::isfinite(bound)) farthest = std::max(farthest, std::abs(x - bound));
    }
    // Another reader may round differently, unless there is nothing to round.
    const double blur =
        std::max(std::abs(multiplier.value), kOneRounding * multiplier.size) * farthest;
    const bool is_exact =
        multiplier.value == 0 && blur > kNegligibleGap * (1 + objective_) &&
        column_sum<WideSum>(model_.matrix, k, solution_.row_dual).total() == model_.cost[k];
    if (!is_exact) judgement_.rounding_gap += blur;
  }

  const Model& model_;
  const Solution& solution_;
  const Limits& limits_;
  bool is_vertex_;
  double share_;
  std::vector<Sum> activity_;
  double gap_ = 0;
  double rounding_drift_ = 0;
  double objective_ = 0;  ///< Its magnitude.
  Judgement judgement_;
};

struct RaySum : WideSum {
  double least = kInfinity;  ///< Of the nonzero terms.

  void add(double a, double b) {
    if (a == 0 || b == 0) return;
    WideSum::add(a, b);
    least = std::min(least, std::abs(a * b));
  }
};

/// Whether a sum of a ray passes for zero. It does not if the remainder is as large as one of the
/// terms: that term may be noise on an exact dependency, and all that the proof rests on.
bool has_cancelled(const RaySum& sum, double share) {
  constexpr double kOfLeastTerm = 0x1p-4;
  const double remainder = std::abs(sum.total().high);
  return remainder <= share * sum.magnitude &&
         (share > kSumRounding || remainder <= kOfLeastTerm * sum.least);
}

}  // namespace

Limits Limits::of(const Model& model, const Options& options) {
  Limits limits;
  limits.feasibility = options.feasibility_tolerance;
  limits.optimality = options.optimality_tolerance;
  limits.gap = std::max({limits.gap, limits.feasibility, limits.optimality});
  if (limits.feasibility > kDefaultTolerance) limits.waived_violation = limits.feasibility;
  if (limits.optimality > kDefaultTolerance) limits.waived_attraction = limits.optimality;
  if (model.is_quadratic()) limits.interior_share = kQuadraticShare;
  if (options.tolerance > Options().tolerance) {
    limits.interior_share = kUnscalingAllowance * options.tolerance;
    if (model.is_quadratic() || !options.crossover) {
      for (double* limit : {&limits.feasibility, &limits.optimality, &limits.gap}) {
        *limit = std::max(*limit, limits.interior_share);
      }
    }
  }
  return limits;
}

Limits Limits::outer(double tolerance) {
  return {tolerance, tolerance, tolerance, std::max(kOuterVertexShare * tolerance, kSumRounding),
          tolerance};
}

Judgement judge_point(const Model& model, const Solution& solution, const Limits& limits) {
  return PointJudge(model, solution, limits).point();
}

Judgement judge_optimum(const Model& model, const Solution& solution, const Limits& limits) {
  return PointJudge(model, solution, limits).optimum();
}

double proven_violation(const Model& model, std::span<const double> dual_ray, double cancelled) {
  if (!is_finite_vector(dual_ray, model.rows())) return 0;
  Sum margin;
  double largest = 0;
  const auto press = [&](Index k, double multiplier) {
    if (multiplier == 0) return;
    largest = std::max(largest, std::abs(multiplier));
    margin.add(multiplier * (multiplier > 0 ? lower_bound_of(model, k) : upper_bound_of(model, k)));
  };
  for (Index i = 0; i < model.rows(); ++i) press(model.columns() + i, dual_ray[i]);
  for (Index j = 0; j < model.columns() && std::isfinite(margin.total); ++j) {
    const RaySum priced = column_sum<RaySum>(model.matrix, j, dual_ray);
    if (!has_cancelled(priced, cancelled)) press(j, -priced.total().high);
  }
  return margin.total > kRayMargin * margin.size ? margin.total / largest : 0;
}

bool is_improving_ray(const Model& model, std::span<const double> primal_ray, double cancelled) {
  if (!is_finite_vector(primal_ray, model.columns())) return false;
  const double sense = model.sense == Sense::minimize ? -1 : 1;
  Sum gain;
  for (Index j = 0; j < model.columns(); ++j) {
    if (!is_open(model, j, primal_ray[j])) return false;
    if (model.is_quadratic() &&
        !has_cancelled(column_sum<RaySum>(model.hessian, j, primal_ray), cancelled)) {
      return false;
    }
    gain.add(sense * model.cost[j] * primal_ray[j]);
  }
  const std::vector<RaySum> change = row_sums<RaySum>(model.matrix, primal_ray);
  for (Index i = 0; i < model.rows(); ++i) {
    if (!has_cancelled(change[i], cancelled) &&
        !is_open(model, model.columns() + i, change[i].total().high)) {
      return false;
    }
  }
  return gain.total > kRayMargin * gain.size;
}

bool proves_unbounded(const Model& model, std::span<const double> point,
                      std::span<const double> primal_ray, const Limits& limits) {
  const Solution start{{point.begin(), point.end()}, {}, {}, {}, {}};
  return judge_point(model, start, limits).holds() && is_improving_ray(model, primal_ray);
}

double objective_value(const Model& model, std::span<const double> x) {
  WideSum sum(model.offset);
  for (Index j = 0; j < model.columns(); ++j) {
    if (x[j] == 0) continue;
    if (model.cost[j] != 0) sum.add(x[j], model.cost[j]);
    if (model.is_quadratic()) sum.add(x[j] / 2, column_sum<WideSum>(model.hessian, j, x).total());
  }
  return sum.total().high;
}

LargestViolation largest_violation(const Model& model, const Solution& solution) {
  LargestViolation largest;
  for (Index j = 0; j < model.columns(); ++j) {
    const double x = solution.column_value[j];
    const double amount = std::max(model.column_lower[j] - x, x - model.column_upper[j]);
    if (amount > largest.amount) largest = {amount, {}, j};
  }
  for (Index i = 0; i < model.rows(); ++i) {
    const double x = solution.row_activity[i];
    const double amount = std::max(model.row_lower[i] - x, x - model.row_upper[i]);
    if (amount > largest.amount) largest = {amount, i, {}};
  }
  return largest;
}

}  // namespace dikin
