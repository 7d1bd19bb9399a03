#pragma once

#include <span>
#include <vector>

#include "solver/simplex/lu/elimination.hpp"

namespace dikin::inline DIKIN_PRECISION::lu {

/// Eliminates the triangular part of a basis, usually most of it, without arithmetic or fill
/// (Suhl and Suhl 1990). Keeps its memory from one basis to the next.
class Singletons {
 public:
  explicit Singletons(const SparseMatrix& matrix) : matrix_(matrix) {}

  /// Column p of the eliminated matrix is that of the variable basic[p] in [A -I].
  const Nucleus& eliminate(std::span<const Index> basic, double least_pivot, Elimination& steps);

 private:
  void load_rows();
  void take_row(Index row, Index column, double pivot, Elimination& steps);
  void eliminate_columns(double least_pivot, Elimination& steps);
  void eliminate_rows(double least_pivot, Elimination& steps);
  void collect_nucleus();

  const SparseMatrix& matrix_;
  std::span<const Index> basic_;
  SparseMatrix rows_;  ///< The structural columns of the basis, transposed.
  /// The entries that remain in each row and column, or -1 once it is eliminated.
  std::vector<Index> row_count_;
  std::vector<Index> column_count_;
  std::vector<Index> queue_;
  Nucleus nucleus_;
};

}  // namespace dikin::inline DIKIN_PRECISION::lu
