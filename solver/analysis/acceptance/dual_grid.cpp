#include "solver/analysis/acceptance/dual_grid.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "solver/analysis/acceptance/integer_elimination.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// The last place of the largest sum of magnitudes among the columns with integer entries, or 0 if
/// there is none. A sum that cancels needs half of that, so that a dual may also be halved.
double grid_for(const SparseMatrix& matrix, std::span<const Index> columns,
                std::span<const double> row_dual) {
  double largest = 0;
  for (const Index j : columns) {
    bool is_integer = true;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      is_integer &=
          row_dual[matrix.index[p]] == 0 || matrix.value[p] == std::round(matrix.value[p]);
    }
    if (is_integer) largest = std::max(largest, column_sum<WideSum>(matrix, j, row_dual).magnitude);
  }
  if (largest == 0) return 0;
  return std::ldexp(std::numeric_limits<double>::epsilon(), std::ilogb(largest));
}

/// The changes of the nonzero duals that leave nothing of column j's reduced cost.
SparseEquation equation_of(const Model& model, Index j, std::span<const double> row_dual,
                           std::span<const double> snapped) {
  const SparseMatrix& matrix = model.matrix;
  SparseEquation equation{{}, -column_sum<WideSum>(matrix, j, snapped).less(model.cost[j])};
  for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
    const Index i = matrix.index[p];
    if (row_dual[i] != 0 && matrix.value[p] != 0) equation.terms.push_back({i, matrix.value[p]});
  }
  std::ranges::sort(equation.terms, {}, &SparseEquation::Term::unknown);
  return equation;
}

}  // namespace

std::vector<double> snap_duals(const Model& model, std::span<const Index> columns,
                               std::span<const double> row_dual, Context& context) {
  const SparseMatrix& matrix = model.matrix;
  std::vector<double> snapped(row_dual.begin(), row_dual.end());
  const double grid = grid_for(matrix, columns, row_dual);
  if (grid == 0) return snapped;
  std::vector<SparseEquation> equations;
  for (const Index j : columns) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      snapped[matrix.index[p]] -= std::remainder(snapped[matrix.index[p]], grid);
    }
    equations.push_back(equation_of(model, j, row_dual, snapped));
  }

  const std::vector<PivotEquation> pivots =
      eliminate_in_integers(std::move(equations), model.rows(), context);
  std::vector<double> change(model.rows());
  for (auto step = pivots.rbegin(); step != pivots.rend(); ++step) {
    double rest = step->equation.rhs;
    for (const auto [i, entry] : step->equation.terms) rest -= entry * change[i];
    const auto [i, entry] = step->pivot;
    const double before = std::exchange(snapped[i], snapped[i] + rest / entry);
    change[i] = snapped[i] - before;
  }
  return snapped;
}

}  // namespace dikin
