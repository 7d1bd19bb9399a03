#include "solver/active_set/equations.hpp"

#include <cmath>

#include "solver/core/double_double.hpp"
#include "solver/core/sparse.hpp"
#include "solver/kkt/curvature.hpp"

namespace dikin {
namespace {

/// The terms of Qx may cancel far below their size and still decide a sign, so only this share of
/// them counts beside their sum.
constexpr double kCurvatureTermShare = 1e-6;

struct ExactSum {
  double high = 0;
  double low = 0;  // The rounding errors of the products and of their sum.
  double terms = 0;

  void add(double factor, double other) {
    const DoubleDouble product = DoubleDouble::product(factor, other);
    const DoubleDouble sum = DoubleDouble::sum(high, product.high);
    high = sum.high;
    low += sum.low + product.low;
    terms += std::abs(product.high);
  }
  [[nodiscard]] double less(double value) const { return (high - value) + low; }
};

/// Skips the zeros of x, which are most of it where most columns are on a bound.
std::vector<ExactSum> exact_product(const SparseMatrix& matrix, Index rows,
                                    std::span<const double> x) {
  std::vector<ExactSum> sums(rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] == 0) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      sums[matrix.index[p]].add(matrix.value[p], x[j]);
    }
  }
  return sums;
}

}  // namespace

Equations::Equations(const QuadraticProgram& program, const ActivePoint& point)
    : residual(program.variables()),
      value_size(program.variables()),
      multiplier_size(program.variables()),
      columns(program.columns()) {
  const SparseMatrix& matrix = program.matrix;
  const std::span<const double> y = std::span(point.multiplier).subspan(columns);
  const std::vector<ExactSum> curvature = exact_product(program.hessian, columns, point.value);
  for (Index j = 0; j < columns; ++j) {
    const auto bend = curvature[j].less(0);
    ExactSum gradient{curvature[j].high, curvature[j].low, std::abs(bend)};
    gradient.add(program.cost[j], 1);
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      if (y[matrix.index[p]] != 0) gradient.add(-matrix.value[p], y[matrix.index[p]]);
    }
    residual[j] = gradient.less(point.multiplier[j]);
    multiplier_size[j] = 1 + gradient.terms + kCurvatureTermShare * curvature[j].terms;
    value_size[j] = 1 + std::abs(point.value[j]);
    objective += (program.cost[j] + bend / 2) * point.value[j];
  }
  const std::vector<ExactSum> activity = exact_product(matrix, program.rows(), point.value);
  for (Index i = 0; i < program.rows(); ++i) {
    residual[columns + i] = -activity[i].less(point.value[columns + i]);
    value_size[columns + i] = 1 + activity[i].terms;
    multiplier_size[columns + i] = 1 + std::abs(y[i]);
  }
}

std::vector<double> residual_change(const QuadraticProgram& program, std::span<const double> step) {
  const Index n = program.columns();
  std::vector<double> change(program.variables());
  for (Index j = 0; j < n; ++j) {
    change[j] -= column_dot(program.matrix, j, step.subspan(n));
    if (step[j] == 0) continue;
    add_column(program.matrix, j, -step[j], std::span(change).subspan(n));
    if (program.hessian.nonzeros() > 0) add_curvature(program.hessian, j, step[j], change);
  }
  return change;
}

}  // namespace dikin
