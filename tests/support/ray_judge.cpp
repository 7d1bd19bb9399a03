#include "tests/support/ray_judge.hpp"

#include <cmath>

#include "dikin/names.hpp"

namespace dikin::testing {
namespace {

using ::testing::AssertionFailure;
using ::testing::AssertionResult;

struct Product {
  long double total = 0;
  long double terms = 0;

  /// Zero if the total is only the rounding of the ray's entries.
  [[nodiscard]] long double significant() const {
    return std::abs(total) > 1e-14L * terms ? total : 0;
  }
};

std::vector<Product> products(const SparseMatrix& matrix, const std::vector<double>& v,
                              bool transposed) {
  std::vector<Product> result(transposed ? matrix.columns : matrix.rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const Index i = matrix.index[p];
      const long double term = static_cast<long double>(matrix.value[p]) * v.at(transposed ? i : j);
      Product& product = result[transposed ? j : i];
      product = {product.total + term, product.terms + std::abs(term)};
    }
  }
  return result;
}

/// The least of multiplier * x between the bounds.
long double least_product(long double multiplier, double lower, double upper) {
  return multiplier == 0 ? 0 : multiplier * (multiplier > 0 ? lower : upper);
}

bool is_blocked(long double step, double lower, double upper) {
  return step != 0 && std::isfinite(step > 0 ? upper : lower);
}

}  // namespace

AssertionResult is_dual_ray(const Model& model, const std::vector<double>& y) {
  if (std::ssize(y) != model.rows()) return AssertionFailure() << "no ray";
  const std::vector<Product> priced = products(model.matrix, y, /*transposed=*/true);
  long double margin = 0;
  for (Index i = 0; i < model.rows(); ++i) {
    margin += least_product(y[i], model.row_lower[i], model.row_upper[i]);
  }
  for (Index j = 0; j < model.columns(); ++j) {
    margin += least_product(-priced[j].significant(), model.column_lower[j], model.column_upper[j]);
  }
  return AssertionResult(margin > 0) << "the margin is " << margin;
}

AssertionResult is_primal_ray(const Model& model, const std::vector<double>& ray) {
  if (std::ssize(ray) != model.columns()) return AssertionFailure() << "no ray";
  const std::vector<Product> change = products(model.matrix, ray, /*transposed=*/false);
  for (Index i = 0; i < model.rows(); ++i) {
    if (is_blocked(change[i].significant(), model.row_lower[i], model.row_upper[i])) {
      return AssertionFailure() << "row " << i << " blocks the ray";
    }
  }
  for (const Product& bend : products(model.hessian, ray, /*transposed=*/true)) {
    if (bend.significant() != 0) return AssertionFailure() << "the objective curves along the ray";
  }
  long double slope = 0;
  for (Index j = 0; j < model.columns(); ++j) {
    if (is_blocked(ray[j], model.column_lower[j], model.column_upper[j])) {
      return AssertionFailure() << "column " << j << " blocks the ray";
    }
    slope += static_cast<long double>(model.cost[j]) * ray[j];
  }
  return AssertionResult(model.sense == Sense::minimize ? slope < 0 : slope > 0)
         << "the slope is " << slope;
}

AssertionResult shows_infeasible(const Model& model, const Result& result) {
  if (result.status != Status::infeasible) return AssertionFailure() << to_string(result.status);
  return is_dual_ray(model, result.certificate.dual_ray);
}

AssertionResult shows_unbounded(const Model& model, const Result& result) {
  if (result.status != Status::unbounded) return AssertionFailure() << to_string(result.status);
  const std::vector<double>& x = result.solution.column_value;
  const std::vector<Product> activity = products(model.matrix, x, /*transposed=*/false);
  for (Index i = 0; i < model.rows(); ++i) {
    const long double slack = 1e-6L + 1e-9L * activity[i].terms;
    if (activity[i].total < model.row_lower[i] - slack ||
        activity[i].total > model.row_upper[i] + slack) {
      return AssertionFailure() << "row " << i << " is violated";
    }
  }
  for (Index j = 0; j < model.columns(); ++j) {
    if (x[j] < model.column_lower[j] - 1e-6 || x[j] > model.column_upper[j] + 1e-6) {
      return AssertionFailure() << "column " << j << " is violated";
    }
  }
  return is_primal_ray(model, result.certificate.primal_ray);
}

}  // namespace dikin::testing
