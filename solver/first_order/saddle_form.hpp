#pragma once

#include <span>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin::first_order {

/// A minimising LP as the saddle point of   c'x - y'Ax + sum of y_i times the bound it picks,
/// preconditioned so that |A| <= 1 (Ruiz's passes, then Pock and Chambolle 2011).
struct SaddleForm {
  /// `model` must outlive this.
  explicit SaddleForm(const Model& model);

  /// In the model's terms, from those of this form.
  [[nodiscard]] Solution solution(std::span<const double> x, std::span<const double> y) const;
  [[nodiscard]] std::vector<double> columns_of_model(std::span<const double> x) const;
  [[nodiscard]] std::vector<double> rows_of_model(std::span<const double> y) const;

  const Model& model;
  Model scaled;
  SparseMatrix by_row;  ///< The transpose of the scaled matrix.
  std::vector<double> row_factor;
  std::vector<double> column_factor;
  /// Of the model's costs, and of its rows' finite bounds.
  double cost_norm;
  double rhs_norm;
};

/// The 2-norm of each row's larger finite bound.
double norm_of_row_bounds(const Model& model);

}  // namespace dikin::first_order
