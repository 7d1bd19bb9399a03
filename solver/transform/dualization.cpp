// Each column is measured from its bound nearest to zero, x = s - p, where p is the multiplier of
// its row in the dual:
//
//     minimise  -(offset + c's) - sum (bound of row i - (As)_i) y_i + sum (u_j - l_j) w_j
//     such that  a_j'y - w_j <= c_j  if s_j is a lower bound,   a_j'y + w_j >= c_j  if an upper,
//                a_j'y = c_j  if x_j is free.
//
// The columns are, in this order: one y for each equation and each other finite row bound, with
// that bound's sign, and one w >= 0 for each column between two different bounds.

#include "solver/transform/dualization.hpp"

#include "solver/linalg/basic/sparse.hpp"
#include "solver/transform/presolve/interval.hpp"

namespace dikin {
namespace {

using presolving::Interval;
using presolving::Side;

Interval column_range(const Model& model, Index j) {
  return {model.column_lower[j], model.column_upper[j]};
}

Interval row_range(const Model& model, Index i) {
  return {model.row_lower[i], model.row_upper[i]};
}

bool is_boxed(Interval range) {
  return range.has(Side::lower) && range.has(Side::upper) && !range.is_point();
}

Side anchor_side(Interval range) {
  return range.anchor().status == BasisStatus::upper ? Side::upper : Side::lower;
}

/// Calls visit(row, side, column of the dual) for each y, and returns their number.
template <class Visit>
Index for_each_multiplier(const Model& primal, Visit visit) {
  Index column = 0;
  for (Index i = 0; i < primal.rows(); ++i) {
    const Interval range = row_range(primal, i);
    if (range.has(Side::lower)) visit(i, Side::lower, column++);
    if (range.has(Side::upper) && !range.is_point()) visit(i, Side::upper, column++);
  }
  return column;
}

void end_dual_column(Model& dual, double cost, Interval range) {
  dual.matrix.end_column();
  dual.cost.push_back(cost);
  dual.column_lower.push_back(range.lower);
  dual.column_upper.push_back(range.upper);
}

std::vector<double> row_multipliers(const Model& primal, const std::vector<double>& dual_values) {
  std::vector<double> y(primal.rows());
  for_each_multiplier(primal, [&](Index i, Side, Index k) { y[i] += dual_values[k]; });
  return y;
}

}  // namespace

Dualization::Dualization(const Model& primal) : primal_(primal) {
  std::vector<double> anchors(primal.columns());
  dual_.offset = -primal.offset;
  dual_.matrix.rows = primal.columns();
  for (Index j = 0; j < primal.columns(); ++j) {
    const Interval range = column_range(primal, j);
    anchors[j] = range.anchor().value;
    dual_.offset -= primal.cost[j] * anchors[j];
    Interval priced{primal.cost[j], primal.cost[j]};
    if (!range.is_free()) priced.drop(anchor_side(range));
    if (range.is_point()) priced = {};
    dual_.row_lower.push_back(priced.lower);
    dual_.row_upper.push_back(priced.upper);
  }
  const std::vector<double> shift = multiply(primal.matrix, anchors);
  const SparseMatrix by_row = transpose(primal.matrix);
  const Offset usual_entries = by_row.nonzeros() + primal.columns();  // Ranged rows add more.
  dual_.matrix.index.reserve(usual_entries);
  dual_.matrix.value.reserve(usual_entries);
  for (std::vector<double>* side : {&dual_.cost, &dual_.column_lower, &dual_.column_upper}) {
    side->reserve(primal.rows() + Offset{primal.columns()});
  }
  for_each_multiplier(primal, [&](Index i, Side side, Index) {
    for (Offset p = by_row.start[i]; p < by_row.start[i + 1]; ++p) {
      dual_.matrix.push(by_row.index[p], by_row.value[p]);
    }
    const Interval range = row_range(primal, i);
    Interval sign;
    if (!range.is_point()) sign[side] = 0;
    end_dual_column(dual_, shift[i] - range[side], sign);
  });
  for (Index j = 0; j < primal.columns(); ++j) {
    const Interval range = column_range(primal, j);
    if (!is_boxed(range)) continue;
    dual_.matrix.push(j, -inward(anchor_side(range)));
    end_dual_column(dual_, range.upper - range.lower, {0, kInfinity});
  }
}

Solution Dualization::restore(const Solution& dual) const {
  Solution point;
  point.row_dual = row_multipliers(primal_, dual.column_value);
  // The dual's multipliers are distances from the bounds. The smaller of two is the more accurate.
  Index box = for_each_multiplier(primal_, [](Index, Side, Index) {});
  for (Index j = 0; j < primal_.columns(); ++j) {
    const Interval range = column_range(primal_, j);
    double value = range.anchor().value - dual.row_dual[j];
    double reduced_cost = primal_.cost[j] - dual.row_activity[j];
    if (is_boxed(range)) {
      const Side side = anchor_side(range);
      const double distance = dual.reduced_cost[box];
      if (distance < std::abs(dual.row_dual[j])) {
        value = range[opposite(side)] - inward(side) * distance;
      }
      reduced_cost -= inward(side) * dual.column_value[box++];
    }
    point.column_value.push_back(range.clamp(value));
    point.reduced_cost.push_back(reduced_cost);
  }
  point.row_activity = multiply(primal_.matrix, point.column_value);
  for_each_multiplier(primal_, [&](Index i, Side side, Index k) {
    const Interval range = row_range(primal_, i);
    const bool lower_is_nearer = side == Side::upper && range.has(Side::lower) &&
                                 dual.reduced_cost[k - 1] < -dual.reduced_cost[k];
    if (!lower_is_nearer) point.row_activity[i] = range.clamp(range[side] + dual.reduced_cost[k]);
  });
  return point;
}

Basis Dualization::restore(const Basis& dual) const {
  using enum BasisStatus;
  const auto resting_on = [](Side side) { return side == Side::lower ? lower : upper; };
  Basis basis{std::vector(primal_.columns(), basic), std::vector(primal_.rows(), basic)};
  Index box = for_each_multiplier(primal_, [&](Index i, Side side, Index k) {
    if (dual.columns[k] == basic) basis.rows[i] = resting_on(side);
  });
  for (Index j = 0; j < primal_.columns(); ++j) {
    const Interval range = column_range(primal_, j);
    if (dual.rows[j] == basic) basis.columns[j] = range.anchor().status;
    if (is_boxed(range) && dual.columns[box++] == basic) {
      basis.columns[j] = resting_on(opposite(anchor_side(range)));
    }
  }
  return basis;
}

Certificate Dualization::restore(const Certificate& dual) const {
  Certificate rays;
  if (!dual.primal_ray.empty()) rays.dual_ray = row_multipliers(primal_, dual.primal_ray);
  for (const double multiplier : dual.dual_ray) rays.primal_ray.push_back(-multiplier);
  return rays;
}

}  // namespace dikin
