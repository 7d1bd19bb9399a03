#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "solver/barrier/iterate.hpp"

namespace dikin {

/// A minimising model, rewritten as
///
///     minimise offset + c'x + x'Qx/2   subject to   Ax = b,
///     0 <= x_j <= u_j  for j < boxed,   0 <= x_j  for j < bounded,   x_j free otherwise.
///
/// An inequality gets a slack column. Each column is measured from its bound of least magnitude,
/// in the direction of the interior. Fixed columns and free rows are left out.
class StandardForm {
 public:
  /// The model has no crossed bounds, and must outlive this.
  explicit StandardForm(const Model& model);

  SparseMatrix matrix;
  SparseMatrix hessian;
  std::vector<double> rhs;
  std::vector<double> cost;
  std::vector<double> upper;
  double offset = 0;
  Layout layout;

  [[nodiscard]] bool is_quadratic() const { return hessian.nonzeros() > 0; }

  /// The model's point. It lies within the bounds even while x + w = u does not hold yet; an
  /// inequality's activity is its slack, and its dual is the slack's multiplier.
  [[nodiscard]] Solution solution(const Iterate& point) const;

  /// The model's rays along the point's y and x.
  [[nodiscard]] std::vector<double> dual_ray(const Iterate& point) const;
  [[nodiscard]] std::vector<double> primal_ray(const Iterate& point) const;

 private:
  /// Variable k of the model (its columns, then its rows) is origin + sign x_j.
  struct Source {
    Index variable;
    double origin;
    double sign;
  };

  void choose_columns();
  void build_constraints();
  void build_objective();
  [[nodiscard]] double lower_bound(Index variable) const;
  [[nodiscard]] double upper_bound(Index variable) const;
  /// The model's columns at x = 0.
  [[nodiscard]] std::vector<double> column_origins() const;

  const Model* model_;
  std::vector<Source> source_;
  std::vector<Index> row_;  // For each of the model's rows; -1 for a free one.
};

}  // namespace dikin
