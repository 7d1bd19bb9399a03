// A linear column without an upper bound has  z = c - a'y >= 0,  and one without a lower bound has
// z <= 0. These constraints of the dual bound y. A column whose z has one sign for all such y is
// fixed, and a row whose y has one sign becomes an equation.
//
// Each step removes a constraint of the dual, so it must follow from constraints that stay. Then
// every dual solution or ray of the reduced model obeys it, and the undo has no duals to mend.

#include "solver/presolve/reductions.hpp"

namespace dikin::presolving {
namespace {

/// An entry below this share of its column's largest would magnify the solver's error in z.
constexpr double kLeastSourceShare = 1e-4;
/// A bound on y is replaced only for this relative gain.
constexpr double kLeastGain = 1e-7;
constexpr int kDualPasses = 2;

struct ImpliedEquation {
  Index row;
  Side side;

  void undo(Point& point, const Journal& /*journal*/) const {
    if (point.row_status[row] != BasisStatus::basic) point.row_status[row] = status_at(side);
  }
};

class DualBounds {
 public:
  explicit DualBounds(Problem& problem)
      : problem_(problem), duals_(problem.rows()), reliance_(problem.columns()) {
    for (Index i = 0; i < problem.rows(); ++i) {
      for (const Side side : kSides) {
        if (!problem.row_bounds(i).has(opposite(side))) duals_[i].range[side] = 0;
      }
    }
  }

  /// Fixes the column if it is dominated, and otherwise learns from it.
  void examine(Index column) {
    Activity priced;
    for (const Entry& entry : problem_.column(column)) {
      priced.add(duals_[entry.index].range * entry.value);
      if (priced.least.infinite > 1 && priced.greatest.infinite > 1) return;
    }
    const Interval bounds = problem_.bounds(column);
    for (const Side side : kSides) {
      const BoundSum& worst = priced[opposite(side)];
      if (worst.infinite > 0 || !bounds.has(side) || reliance_[column] > 0) continue;
      if (inward(side) * (problem_.cost(column) - worst.finite) >= -kRoundoff * worst.magnitude) {
        fix_column(problem_, column, bounds.at(side));
        return;
      }
    }
    for (const Side side : kSides) {
      if (!bounds.has(opposite(side)) && priced[side].infinite <= 1) derive(column, side);
    }
  }

  void make_equation_if_tight(Index row) {
    const Interval bounds = problem_.row_bounds(row);
    const Dual& dual = duals_[row];
    if (bounds.is_point() || dual.sign_used) return;
    for (const Side side : kSides) {
      if (!bounds.has(side) || dual.source(side) == kOwnSign) continue;
      if (inward(side) * dual.range[side] > 0 || (dual.range[side] == 0 && is_doubleton(row))) {
        problem_.journal.record(ImpliedEquation{row, side});
        problem_.set_row_bounds(row, {bounds[side], bounds[side]});
        return;
      }
    }
  }

 private:
  static constexpr Index kOwnSign = -1;

  struct Dual {
    Interval range;
    Index sources[2] = {kOwnSign, kOwnSign};  ///< The column behind each end of the range.
    bool sign_used = false;                   ///< Whether another bound rests on the row's sign.

    Index& source(Side side) { return sources[static_cast<int>(side)]; }
    [[nodiscard]] Index source(Side side) const { return sources[static_cast<int>(side)]; }
  };

  /// As an equation such a row disappears, which makes even a weak implication worth having.
  [[nodiscard]] bool is_doubleton(Index row) const { return problem_.row(row).size() == 2; }

  /// Uses that z has the sign of a multiplier of `side`.
  void derive(Index column, Side side) {
    const Line entries = problem_.column(column);
    const auto term = [&](const Entry& entry) {
      return duals_[entry.index].range[times(side, entry.value)] * entry.value;
    };
    BoundSum sum;
    for (const Entry& entry : entries) sum.add(term(entry));
    const double least_entry = kLeastSourceShare * largest_entry(entries);
    Index improved = 0;
    Index last_improved = 0;
    for (const Entry& entry : entries) {
      const double own = term(entry);
      if (!sum.finite_without(own) || std::abs(entry.value) < least_entry) continue;
      const double room = problem_.cost(column) - sum.without(own);
      const double bound = std::abs(room) < kRoundoff * sum.magnitude ? 0 : room / entry.value;
      if (improve(entry.index, times(opposite(side), entry.value), bound, column)) {
        ++improved;
        last_improved = entry.index;
      }
    }
    if (improved == 0) return;
    for (const Entry& entry : entries) {
      if (improved > 1 || entry.index != last_improved) pin(entry.index, times(side, entry.value));
    }
  }

  bool improve(Index row, Side side, double bound, Index column) {
    Dual& dual = duals_[row];
    const double gain = inward(side) * (bound - dual.range[side]);
    const bool replaces_sign = gain == 0 && dual.source(side) == kOwnSign && is_doubleton(row);
    if (!(gain > kLeastGain * (1 + std::abs(bound))) && !replaces_sign) return false;
    if (inward(side) * (bound - dual.range[opposite(side)]) > 0) return false;  // No dual solution.
    if (dual.source(side) != kOwnSign) --reliance_[dual.source(side)];
    dual.range[side] = bound;
    dual.source(side) = column;
    ++reliance_[column];
    return true;
  }

  /// Another bound now rests on this one, so its source must stay even if it is superseded.
  void pin(Index row, Side side) {
    Dual& dual = duals_[row];
    if (dual.source(side) == kOwnSign) {
      dual.sign_used = true;
    } else {
      ++reliance_[dual.source(side)];
    }
  }

  Problem& problem_;
  std::vector<Dual> duals_;
  std::vector<Offset> reliance_;  ///< By column: how many bounds on y rest on it.
};

}  // namespace

void fix_dominated_columns(Problem& problem) {
  DualBounds duals(problem);
  // Singletons give their bounds outright, so they have a pass of their own before the others.
  for (int pass = 0; pass <= kDualPasses; ++pass) {
    for (Index j = 0; j < problem.columns() && !problem.budget.exhausted(); ++j) {
      const Offset length = std::ssize(problem.column(j));
      if (length == 0 || (pass == 0 && length > 1) || !problem.is_linear(j)) continue;
      problem.budget.spend(length);
      duals.examine(j);
    }
  }
  for (Index i = 0; i < problem.rows(); ++i) {
    if (problem.has_row(i)) duals.make_equation_if_tight(i);
  }
}

}  // namespace dikin::presolving
