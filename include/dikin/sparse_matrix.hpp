#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace dikin {

using Index = std::int32_t;   ///< Numbers a row or a column.
using Offset = std::int64_t;  ///< Numbers a nonzero.

struct Triplet {
  Index row = 0;
  Index column = 0;
  double value = 0;
};

/// Compressed sparse columns. Column j holds the entries start[j] <= p < start[j + 1], with
/// strictly increasing row numbers index[p].
struct SparseMatrix {
  Index rows = 0;
  Index columns = 0;
  std::vector<Offset> start = {0};
  std::vector<Index> index;
  std::vector<double> value;

  /// Takes the entries in any order and sums those that share a position.
  /// Throws InputError for an entry outside the matrix.
  static SparseMatrix from_triplets(Index rows, Index columns, std::span<const Triplet> entries);

  [[nodiscard]] Offset nonzeros() const { return start.back(); }
  [[nodiscard]] Index length(Index column) const {
    return static_cast<Index>(start[column + 1] - start[column]);
  }

  /// Appends an entry to the column under construction.
  void push(Index row, double entry) {
    index.push_back(row);
    value.push_back(entry);
  }
  /// Closes the column under construction.
  void end_column() {
    start.push_back(static_cast<Offset>(index.size()));
    ++columns;
  }

  bool operator==(const SparseMatrix&) const = default;
};

}  // namespace dikin
