#pragma once

#include <span>
#include <vector>

#include "solver/core/context.hpp"

namespace dikin {

/// The Newton matrix after the columns E, on which Q is diagonal, have been eliminated. With K the
/// kept columns and T = 1 / (diag Q + D), it is
///
///     [ -(Q_KK + D_K)      A_K'       ]
///     [      A_K       A_E T_E A_E'   ]
///
/// No kept column gives the normal equations, a few dense ones give a low-rank border, and all of
/// them give the augmented system.
class ReducedMatrix {
 public:
  /// Builds the pattern. `kept` is sorted and includes every column with an entry off Q's diagonal.
  /// `matrix` must outlive this. Throws Stopped.
  ReducedMatrix(const SparseMatrix& matrix, const SparseMatrix& hessian, std::vector<Index> kept,
                Context& context);

  [[nodiscard]] const std::vector<Index>& kept() const { return kept_; }
  /// The lower triangle. Each column starts with its diagonal entry.
  [[nodiscard]] const SparseMatrix& lower() const { return lower_; }
  double& diagonal(Index k) { return lower_.value[lower_.start[k]]; }

  /// Computes the block A T A'. `weight` is T on eliminated columns and 0 on kept ones.
  void assemble(std::span<const double> weight, ThreadPool& pool);

 private:
  /// The entries of a column from one of its rows downwards.
  struct Tail {
    Offset begin;
    Index length;
    Index column;
  };

  void list_tails();
  void add_kept_columns(const SparseMatrix& hessian);
  void add_rows(Context& context);
  void assemble_row(Index row, std::span<const double> weight, double* sums);

  const SparseMatrix* matrix_;
  std::vector<Index> kept_;
  SparseMatrix lower_;
  std::vector<Tail> tails_;                // Of the eliminated columns, grouped by row.
  std::vector<Offset> first_tail_;         // For each row, and one more.
  std::vector<Index> batch_start_;         // Cuts the rows into batches of equal work.
  std::vector<std::vector<double>> sums_;  // One dense column of zeros for each thread.
};

}  // namespace dikin
