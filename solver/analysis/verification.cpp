#include "solver/analysis/verification.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "dikin/error.hpp"
#include "solver/analysis/check.hpp"
#include "solver/analysis/rays.hpp"
#include "solver/analysis/scaled_vertex.hpp"
#include "solver/analysis/sums.hpp"
#include "solver/analysis/variables.hpp"
#include "solver/core/sparse.hpp"

namespace dikin {
namespace {

constexpr Index kNoVariable = -1;

void require_size(const std::vector<double>& values, Index size, std::string_view what) {
  if (values.empty() || std::ssize(values) == size) return;
  throw InputError(
      fmt::format("the solution has {} {}, but the model needs {}", values.size(), what, size));
}

class ClaimChecker {
 public:
  ClaimChecker(const Model& model, const Claim& claim, double tolerance)
      : model_(model), claim_(claim), point_(claim.solution), tolerance_(tolerance) {}

  Verdict run() {
    if (claim_.status == Status::infeasible) {
      check_infeasible();
    } else if (claim_.status == Status::unbounded) {
      check_unbounded();
    } else {
      check_optimal();
    }
    std::ranges::stable_sort(verdict_.violations, std::greater(), &Violation::relative);
    verdict_.holds = verdict_.violations.empty();
    if (!verdict_.holds) verdict_.proven.reset();
    return verdict_;
  }

 private:
  [[nodiscard]] Index variables() const { return model_.columns() + model_.rows(); }
  [[nodiscard]] bool has_values() const {
    return std::ssize(point_.column_value) == model_.columns();
  }
  [[nodiscard]] bool has_duals() const { return std::ssize(point_.row_dual) == model_.rows(); }

  void fail(std::string condition) {
    verdict_.violations.push_back({std::move(condition), {}, kInfinity, kInfinity});
  }

  void measure(const char* condition, Index k, double amount, double size) {
    double relative = amount / (1 + size);
    if (relative <= tolerance_) return;
    if (std::isnan(relative)) relative = kInfinity;
    verdict_.violations.push_back(
        {condition, k == kNoVariable ? "" : variable_name(model_, k), amount, relative});
  }

  void check_infeasible() {
    verdict_.proven = Status::infeasible;
    for (Index k = 0; k < variables(); ++k) {
      const double lower = lower_bound_of(model_, k);
      const double upper = upper_bound_of(model_, k);
      if (lower <= upper && lower < kInfinity && upper > -kInfinity) continue;
      verdict_.checked.push_back("no value meets the bounds of " + variable_name(model_, k));
      return;
    }
    if (claim_.certificate.dual_ray.empty()) return fail("infeasibility is claimed without a ray");
    verdict_.checked.emplace_back("the dual ray");
    if (proven_dual_ray(model_, claim_.certificate.dual_ray).empty()) {
      fail("the dual ray does not prove infeasibility");
    }
  }

  void check_unbounded() {
    verdict_.proven = Status::unbounded;
    if (!has_values() || claim_.certificate.primal_ray.empty()) {
      return fail("unboundedness is claimed without a point and a ray");
    }
    if (evaluate_point()) check_bounds();
    verdict_.checked.emplace_back("the primal ray");
    if (proven_primal_ray(model_, claim_.certificate.primal_ray).empty()) {
      fail("the primal ray is blocked, or does not improve the objective");
    }
  }

  void check_optimal() {
    const bool has_basis = !point_.basis.empty() && complete_from_basis();
    if (!has_values()) {
      if (verdict_.violations.empty()) throw InputError("the solution has no values and no basis");
      return;
    }
    if (!evaluate_point()) return;
    // An interior solution is allowed errors on the scale of the whole model.
    const Residuals residuals = measure_residuals(model_, point_);
    if (has_basis || residuals.primal > tolerance_) {
      check_bounds();
    } else {
      verdict_.checked.emplace_back("bounds on columns and rows, as for an interior solution");
    }
    check_stated_values();
    if (has_basis) check_nonbasic_values();
    if (!has_duals()) {
      verdict_.unchecked.emplace_back("optimality, since the solution has no duals and no basis");
    } else if (!is_finite_vector(point_.row_dual, model_.rows())) {
      fail("a dual is not finite");
    } else {
      check_duals(residuals, has_basis);
      verdict_.proven = Status::optimal;
    }
    if (point_.basis.empty()) {
      verdict_.unchecked.emplace_back("whether the point is a vertex, since it has no basis");
    }
  }

  /// Fills in the values or duals that the claim lacks. Returns whether the basis is one.
  bool complete_from_basis() {
    if (model_.is_quadratic()) {
      verdict_.unchecked.emplace_back("the basis, since the model is quadratic");
      return false;
    }
    verdict_.checked.emplace_back("the size and rank of the basis");
    if (std::string fault = basis_fault(model_, point_.basis); !fault.empty()) {
      fail(std::move(fault));
      return false;
    }
    Context context;
    const ScaledVertex vertex(model_, point_.basis, context);
    if (vertex.singular()) {
      fail("the basis is singular");
      return false;
    }
    Solution implied = vertex.solution();
    if (!has_values()) point_.column_value = std::move(implied.column_value);
    if (!has_duals()) point_.row_dual = std::move(implied.row_dual);
    return true;
  }

  bool evaluate_point() {
    if (!is_finite_vector(point_.column_value, model_.columns())) {
      fail("a value is not finite");
      return false;
    }
    for (const double x : point_.column_value) values_.push_back({x, std::abs(x)});
    values_ = joined(std::move(values_), row_sums(model_.matrix, point_.column_value));
    verdict_.objective = objective_value(model_, point_.column_value);
    return true;
  }

  void check_bounds() {
    verdict_.checked.emplace_back("bounds on columns and rows");
    for (Index k = 0; k < variables(); ++k) {
      const auto [value, size] = values_[k];
      measure("below its lower bound", k, lower_bound_of(model_, k) - value, size);
      measure("above its upper bound", k, value - upper_bound_of(model_, k), size);
    }
  }

  void check_stated_values() {
    if (claim_.objective) {
      verdict_.checked.emplace_back("the stated objective");
      measure("the stated objective is wrong", kNoVariable,
              std::abs(*claim_.objective - *verdict_.objective), std::abs(*verdict_.objective));
    }
    if (point_.row_activity.empty()) return;
    verdict_.checked.emplace_back("the stated activities");
    for (Index k = model_.columns(); k < variables(); ++k) {
      measure("the stated activity is wrong", k,
              std::abs(point_.row_activity[k - model_.columns()] - values_[k].total),
              values_[k].size);
    }
  }

  void check_nonbasic_values() {
    verdict_.checked.emplace_back("that the values and duals are those of the basis");
    status_ = joined(point_.basis.columns, point_.basis.rows);
    for (Index k = 0; k < variables(); ++k) {
      if (status_[k] == BasisStatus::basic) continue;
      measure("nonbasic, but off its bound", k,
              std::abs(values_[k].total - nonbasic_value(model_, k, status_[k])), values_[k].size);
    }
  }

  /// A row's dual, or a column's reduced cost as the duals imply it.
  [[nodiscard]] Sum multiplier(Index k) const {
    if (k >= model_.columns()) return {point_.row_dual[k - model_.columns()], 0};
    Sum sum = column_sum(model_.matrix, k, point_.row_dual);
    sum.total = -sum.total;
    sum.add(model_.cost[k]);
    if (model_.is_quadratic()) sum.add(column_dot(model_.hessian, k, point_.column_value));
    return sum;
  }

  void check_duals(const Residuals& residuals, bool has_basis) {
    verdict_.checked.emplace_back("the signs of duals and reduced costs, and the duality gap");
    if (!point_.reduced_cost.empty()) verdict_.checked.emplace_back("the stated reduced costs");
    const double objective = std::abs(*verdict_.objective);
    measure("the duality gap", kNoVariable, residuals.gap * (1 + objective), objective);
    for (Index k = 0; k < variables(); ++k) {
      const auto [z, size] = multiplier(k);
      const bool presses_lower = (z > 0) == (model_.sense == Sense::minimize);
      const double bound = presses_lower ? lower_bound_of(model_, k) : upper_bound_of(model_, k);
      if (std::isinf(bound) && residuals.dual > tolerance_) {
        measure("its multiplier has the wrong sign", k, std::abs(z), size);
      } else if (std::isfinite(bound) && residuals.gap > tolerance_) {
        measure("its multiplier presses on a slack bound", k,
                std::abs(z * (values_[k].total - bound)), objective);
      }
      if (has_basis && status_[k] == BasisStatus::basic) {
        measure("basic, but has a multiplier", k, std::abs(z), size);
      }
      if (k < std::ssize(point_.reduced_cost)) {
        measure("the stated reduced cost is wrong", k, std::abs(point_.reduced_cost[k] - z), size);
      }
    }
  }

  const Model& model_;
  const Claim& claim_;
  Solution point_;
  double tolerance_;
  std::vector<Sum> values_;
  std::vector<BasisStatus> status_;
  Verdict verdict_;
};

}  // namespace

Verdict check_claim(const Model& model, const Claim& claim, double tolerance) {
  require_size(claim.solution.column_value, model.columns(), "values");
  require_size(claim.solution.reduced_cost, model.columns(), "reduced costs");
  require_size(claim.solution.row_activity, model.rows(), "activities");
  require_size(claim.solution.row_dual, model.rows(), "duals");
  require_size(claim.certificate.dual_ray, model.rows(), "entries in its dual ray");
  require_size(claim.certificate.primal_ray, model.columns(), "entries in its primal ray");
  return ClaimChecker(model, claim, tolerance).run();
}

}  // namespace dikin
