#pragma once

#include <algorithm>
#include <vector>

#include "solver/linalg/basic/blocks.hpp"

namespace dikin {

/// A total for each row of a matrix that is stored by columns, on several threads. Each range of
/// columns calls add(total, column, value) on totals of its own, which merge(total, other) joins.
template <class Total, class Add, class Merge>
std::vector<Total> row_totals(ThreadPool& pool, const SparseMatrix& matrix, const Add& add,
                              const Merge& merge) {
  constexpr Offset kMostParts = 8;
  constexpr Offset kLeastEntriesPerTotal = 3;  // With fewer, joining costs what sharing saves.
  const Offset affordable = matrix.nonzeros() / (kLeastEntriesPerTotal * matrix.rows + 1);
  const auto count = static_cast<int>(std::clamp<Offset>(
      std::min<Offset>(affordable, blocks::count(columns_of(matrix))), 1, kMostParts));
  const auto boundary = [&](int part) {
    const auto next = std::ranges::lower_bound(matrix.start, matrix.nonzeros() * part / count);
    return static_cast<Index>(next - matrix.start.begin());
  };
  std::vector<std::vector<Total>> parts(count);
  pool.run(count, [&](int part, int /*thread*/) {
    std::vector<Total>& totals = parts[part];
    totals.resize(matrix.rows);
    for (Index j = boundary(part), end = boundary(part + 1); j < end; ++j) {
      for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
        add(totals[matrix.index[p]], j, matrix.value[p]);
      }
    }
  });
  for_blocks(pool, {0, matrix.rows, Offset{matrix.rows} * (count - 1)},
             [&](Index begin, Index end) {
               for (int part = 1; part < count; ++part) {
                 for (Index i = begin; i < end; ++i) merge(parts[0][i], parts[part][i]);
               }
             });
  return std::move(parts[0]);
}

}  // namespace dikin
