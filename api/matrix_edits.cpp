#include "api/matrix_edits.hpp"

#include <algorithm>
#include <tuple>

namespace dikin {

SparseMatrix with_entries(const SparseMatrix& matrix, Index rows, Index columns,
                          std::vector<Triplet> entries) {
  std::stable_sort(entries.begin(), entries.end(), [](const Triplet& a, const Triplet& b) {
    return std::tie(a.column, a.row) < std::tie(b.column, b.row);
  });
  SparseMatrix merged;
  merged.rows = rows;
  merged.index.reserve(matrix.index.size() + entries.size());
  merged.value.reserve(matrix.index.size() + entries.size());
  auto entry = entries.begin();
  Offset p = 0;
  for (Index j = 0; j < columns; ++j) {
    const Offset end = matrix.start[std::min(j + 1, matrix.columns)];
    const auto keep_rows_before = [&](Index row) {
      for (; p < end && matrix.index[p] < row; ++p) merged.push(matrix.index[p], matrix.value[p]);
    };
    for (; entry != entries.end() && entry->column == j; ++entry) {
      const auto next = entry + 1;
      if (next != entries.end() && next->column == j && next->row == entry->row) continue;
      keep_rows_before(entry->row);
      if (p < end && matrix.index[p] == entry->row) ++p;
      if (entry->value != 0) merged.push(entry->row, entry->value);
    }
    keep_rows_before(rows);
    merged.end_column();
  }
  return merged;
}

Renumbering::Renumbering(Index count, const std::vector<Index>& removed) : new_number_(count) {
  for (const Index k : removed) new_number_[k] = kRemoved;
  for (Index& number : new_number_) {
    if (number != kRemoved) number = remaining_++;
  }
}

SparseMatrix submatrix(const SparseMatrix& matrix, const Renumbering& rows,
                       const Renumbering& columns) {
  SparseMatrix part;
  part.rows = rows.remaining();
  for (Index j = 0; j < matrix.columns; ++j) {
    if (columns[j] == Renumbering::kRemoved) continue;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const Index row = rows[matrix.index[p]];
      if (row != Renumbering::kRemoved) part.push(row, matrix.value[p]);
    }
    part.end_column();
  }
  return part;
}

}  // namespace dikin
