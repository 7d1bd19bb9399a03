#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/linalg/basic/double_double.hpp"

/// Sums of products that know how far they can be trusted.
namespace dikin {

inline constexpr double kOneRounding = 0x1p-53;
/// What rounding may leave of a sum that should be zero, as a share of its terms' magnitudes.
inline constexpr double kSumRounding = 0x1p-49;

/// A sum and its largest term, which is the scale of its rounding error.
template <class Number>
struct SumOf {
  Number total = 0;
  Number size = 0;

  void add(Number term) {
    using std::abs;
    total += term;
    size = std::max(size, abs(term));
  }
  void add(double a, Number b) { add(a * b); }
};
using Sum = SumOf<double>;

/// Adds up finite products as if in double-double, at half the cost (Ogita, Rump and Oishi 2005).
struct WideSum {
  double high;
  double low;            ///< The rounding errors of the products and of their sum.
  double magnitude = 0;  ///< The sum of the products' absolute values.

  WideSum(DoubleDouble start = {}) : high(start.high), low(start.low) {}

  void add(double a, double b) { add(DoubleDouble::product(a, b)); }
  void add(double a, DoubleDouble b) {
    const DoubleDouble product = DoubleDouble::product(a, b.high);
    add(DoubleDouble(product.high, product.low + a * b.low));
  }
  void add(DoubleDouble term) {
    const DoubleDouble sum = DoubleDouble::sum(high, term.high);
    high = sum.high;
    low += sum.low + term.low;
    magnitude += std::abs(term.high);
  }

  [[nodiscard]] DoubleDouble total() const { return DoubleDouble::sum(high, low); }
  [[nodiscard]] double less(double value) const { return (high - value) + low; }
};

/// Ax. Skips the zeros of x, which are most of it at a vertex.
template <class Total = Sum>
std::vector<Total> row_sums(const SparseMatrix& matrix, std::span<const double> x) {
  std::vector<Total> sums(matrix.rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] == 0) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      sums[matrix.index[p]].add(matrix.value[p], x[j]);
    }
  }
  return sums;
}

/// One entry of A'y.
template <class Total = Sum, class Vector>
Total column_sum(const SparseMatrix& matrix, Index column, const Vector& y) {
  Total sum;
  for (Offset p = matrix.start[column]; p < matrix.start[column + 1]; ++p) {
    sum.add(matrix.value[p], y[matrix.index[p]]);
  }
  return sum;
}

}  // namespace dikin
