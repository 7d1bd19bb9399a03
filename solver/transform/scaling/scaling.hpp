#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "solver/runtime/thread_pool.hpp"

namespace dikin {

/// Replaces A by RAC and Q by CQC, for diagonal R and C that bring the entries near 1. The factors
/// are powers of two, so scaling and unscaling round nothing. The objective keeps its value.
///
/// One pass divides each row and column by the geometric mean of its extreme entries. Ruiz's passes
/// follow, and a last one makes the largest entries about 1. More geometric passes would narrow the
/// entries further, but along chains of rows they grade costs and bounds over many decades.
///
/// A QP's columns are equilibrated before all that. Q ties down the scale of its own columns, so
/// they could not make up for rows that a column of huge entries has shrunk.
class Scaling {
 public:
  explicit Scaling(const Model& model);
  Scaling(const Model& model, ThreadPool& pool);

  /// For the first LP with rows and columns appended: equilibrates those, and keeps the others.
  void extend(const Model& model);

  /// The diagonals of R and C.
  [[nodiscard]] const std::vector<double>& row_factors() const { return row_; }
  [[nodiscard]] const std::vector<double>& column_factors() const { return column_; }
  /// For each column and then each row, the move in the given model that is 1 in the scaled one.
  [[nodiscard]] std::vector<double> variable_units() const;

  /// The scaled model, without names.
  [[nodiscard]] Model apply(const Model& model) const;
  [[nodiscard]] Model apply(Model&& model) const;
  /// The same without the matrices, for a model that has kept its own.
  [[nodiscard]] Model apply_to_vectors(const Model& model) const;
  [[nodiscard]] Solution apply(Solution solution) const;

  /// From the scaled model to the given one. Empty vectors stay empty.
  [[nodiscard]] Solution restore(Solution solution) const;
  [[nodiscard]] Certificate restore(Certificate certificate) const;

 private:
  void find_factors(const Model& model, ThreadPool& pool);
  [[nodiscard]] Model with_matrices(Model scaled, SparseMatrix matrix, SparseMatrix hessian) const;

  std::vector<double> row_;
  std::vector<double> column_;
};

}  // namespace dikin
