#include "solver/kkt/convexity.hpp"

#include <algorithm>
#include <cmath>

#include "solver/core/sparse.hpp"
#include "solver/factor/factorization.hpp"

namespace dikin {
namespace {

/// The relative error allowed in each entry: that of a number printed with seven digits.
constexpr double kDataRounding = 5e-7;

}  // namespace

bool is_positive_semidefinite(const SparseMatrix& matrix, Context& context) {
  std::vector<double> root(matrix.columns);
  for (Index j = 0; j < matrix.columns; ++j) {
    root[j] = std::sqrt(std::max(diagonal_entry(matrix, j), 0.0));
  }

  SparseMatrix lower;
  lower.rows = matrix.rows;
  bool dominant = true;
  for (Index j = 0; j < matrix.columns; ++j) {
    lower.push(j, 1);
    double off_diagonal = 0;
    double plain_sum = 0;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const Index i = matrix.index[p];
      if (matrix.value[p] == 0) continue;
      if (root[j] == 0 || root[i] == 0) return false;
      if (i == j) continue;
      const double entry = matrix.value[p] / root[i] / root[j];
      off_diagonal += std::abs(entry);
      plain_sum += std::abs(matrix.value[p]);
      if (i > j) lower.push(i, entry);
    }
    // By Gershgorin, this shift covers the rounding of all the column's entries.
    lower.value[lower.start[j]] += kDataRounding * (1 + off_diagonal);
    lower.end_column();
    dominant = dominant && plain_sum <= (1 + kDataRounding) * root[j] * root[j];
  }
  if (dominant) return true;

  const FactorPlan plan = plan_factor(lower, Ordering::automatic, 1, context);
  const std::vector<double> threshold(lower.rows, 0);
  const std::vector<double> replacement(lower.rows, kDroppedPivot);
  return make_factorization(LinearSolver::ldl, lower, 0, plan, context)
             ->factorize(lower.value, {threshold, replacement}) == 0;
}

}  // namespace dikin
