#pragma once

#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

/// `matrix`, grown to the given size, with each of `entries` stored at its place. Of two for one
/// place the last holds, and a zero removes the entry.
SparseMatrix with_entries(const SparseMatrix& matrix, Index rows, Index columns,
                          std::vector<Triplet> entries);

/// Renumbers a range of rows or columns from which some are taken out.
class Renumbering {
 public:
  static constexpr Index kRemoved = -1;

  /// Each of `removed` lies in [0, count), and may be repeated.
  explicit Renumbering(Index count, const std::vector<Index>& removed = {});

  [[nodiscard]] Index operator[](Index old_number) const { return new_number_[old_number]; }
  [[nodiscard]] Index remaining() const { return remaining_; }

  /// Drops the elements of the removed numbers. `values` may be shorter than the range.
  template <class T>
  void compact(std::vector<T>& values) const {
    Index kept = 0;
    for (Index k = 0; k < std::ssize(values); ++k) {
      if (new_number_[k] != kRemoved) std::swap(values[kept++], values[k]);
    }
    values.resize(kept);
  }

 private:
  std::vector<Index> new_number_;
  Index remaining_ = 0;
};

SparseMatrix submatrix(const SparseMatrix& matrix, const Renumbering& rows,
                       const Renumbering& columns);

}  // namespace dikin
