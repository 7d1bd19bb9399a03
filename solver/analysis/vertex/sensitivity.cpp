#include "solver/analysis/vertex/sensitivity.hpp"

#include <algorithm>
#include <cmath>

#include "dikin/error.hpp"
#include "dikin/verify.hpp"
#include "solver/analysis/vertex/scaled_vertex.hpp"
#include "solver/check/check.hpp"
#include "solver/model/variables.hpp"
#include "solver/simplex/tableau/pivot_row.hpp"

namespace dikin {
namespace {

/// A smaller entry of the scaled tableau is rounding error, and limits no range.
constexpr double kLeastTableauEntry = 1e-10;

/// Narrows `steps` to the t for which value + rate t stays within `bounds`. It always keeps t = 0,
/// since the vertex may miss a bound by its tolerance.
void narrow(Interval& steps, double value, double rate, Interval bounds) {
  if (std::abs(rate) < kLeastTableauEntry) return;
  const double down = std::min(bounds.low - value, 0.0) / rate;
  const double up = std::max(bounds.high - value, 0.0) / rate;
  steps.low = std::max(steps.low, std::min(down, up));
  steps.high = std::min(steps.high, std::max(down, up));
}

class Ranger {
 public:
  Ranger(ScaledVertex& vertex, Context& context)
      : vertex_(vertex), model_(vertex.model), row_(model_.matrix, context), work_(model_.rows()) {
    for (Index k = 0; k < model_.columns() + model_.rows(); ++k) {
      row_.set_priced(k, !vertex.basis.contains(k) && !is_fixed(k));
    }
  }

  /// The changes of a cost that leave every reduced cost its sign.
  Interval cost_steps(Index j) {
    Interval steps;
    if (!vertex_.basis.contains(j)) {
      narrow(steps, vertex_.reduced_cost[j], 1, optimal_signs(j));
      return steps;
    }
    vertex_.basis.lu().btran_leaving(vertex_.basis.position(j), work_);
    row_.compute(work_);
    for (std::size_t p = 0; p < row_.variables().size(); ++p) {
      const Index k = row_.variables()[p];
      narrow(steps, vertex_.reduced_cost[k], -row_.values()[p], optimal_signs(k));
    }
    return steps;
  }

  /// The values of a row's lower and upper bound that keep every basic variable feasible.
  std::pair<Interval, Interval> bound_ranges(Index k) {
    const double activity = vertex_.value[k];
    const Interval own = bounds(k);
    std::pair<Interval, Interval> ranges = {{-kInfinity, std::max(activity, own.low)},
                                            {std::min(activity, own.high), kInfinity}};
    if (vertex_.basis.contains(k)) return is_fixed(k) ? std::pair{own, own} : ranges;

    Interval steps;
    vertex_.basis.lu().ftran_entering(k, work_);
    for (const Index p : work_.nonzeros()) {
      const Index basic = vertex_.basis.variable(p);
      narrow(steps, vertex_.value[basic], -work_[p], bounds(basic));
    }
    const Interval reach = {activity + steps.low, activity + steps.high};
    if (is_fixed(k)) return {reach, reach};
    if (vertex_.status[k] == BasisStatus::lower) {
      ranges.first = {reach.low, std::min(reach.high, own.high)};
    } else if (vertex_.status[k] == BasisStatus::upper) {
      ranges.second = {std::max(reach.low, own.low), reach.high};
    }
    return ranges;
  }

 private:
  [[nodiscard]] Interval bounds(Index k) const {
    return {lower_bound_of(model_, k), upper_bound_of(model_, k)};
  }
  [[nodiscard]] bool is_fixed(Index k) const { return bounds(k).low == bounds(k).high; }

  [[nodiscard]] Interval optimal_signs(Index k) const {
    if (is_fixed(k)) return {};
    if (vertex_.status[k] == BasisStatus::zero) return {0, 0};
    const bool positive =
        (vertex_.status[k] == BasisStatus::lower) == (model_.sense == Sense::minimize);
    return positive ? Interval{0, kInfinity} : Interval{-kInfinity, 0};
  }

  ScaledVertex& vertex_;
  const Model& model_;
  PivotRow row_;
  WorkVector work_;
};

}  // namespace

Ranging range_basis(const Model& model, const Basis& basis, Context& context) {
  if (const std::string fault = basis_fault(model, basis); !fault.empty()) throw InputError(fault);
  ScaledVertex vertex(model, basis, context);
  if (vertex.singular()) throw InputError("the basis is singular");
  if (!proves_optimal(model, vertex.solution(), Limits::outer(kVerifyTolerance))) {
    throw InputError("ranging needs an optimal basis, and this one is not");
  }
  const std::vector<double>& row_scale = vertex.scaling.row_factors();
  const std::vector<double>& column_scale = vertex.scaling.column_factors();

  Ranger ranger(vertex, context);
  Ranging ranging;
  for (Index j = 0; j < model.columns(); ++j) {
    context.throw_if_stopped();
    const Interval steps = ranger.cost_steps(j);
    ranging.cost.push_back({model.cost[j] + steps.low / column_scale[j],
                            model.cost[j] + steps.high / column_scale[j]});
  }
  for (Index i = 0; i < model.rows(); ++i) {
    context.throw_if_stopped();
    const auto [lower, upper] = ranger.bound_ranges(model.columns() + i);
    ranging.row_lower.push_back({lower.low / row_scale[i], lower.high / row_scale[i]});
    ranging.row_upper.push_back({upper.low / row_scale[i], upper.high / row_scale[i]});
  }
  return ranging;
}

}  // namespace dikin
