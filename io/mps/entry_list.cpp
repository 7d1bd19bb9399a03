#include "io/mps/entry_list.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace dikin::io {

SparseMatrix EntryList::assemble(Index rows, Index columns, const TextInput& input,
                                 const Describe& describe) const {
  SparseMatrix matrix{rows, columns, std::vector<Offset>(columns + Offset{1}),
                      std::vector<Index>(entries_.size()), std::vector<double>(entries_.size())};
  for (const Entry& entry : entries_) ++matrix.start[entry.column + 1];
  std::partial_sum(matrix.start.begin(), matrix.start.end(), matrix.start.begin());
  std::vector<Offset> end = matrix.start;
  for (const Entry& entry : entries_) {
    const Offset p = end[entry.column]++;
    matrix.index[p] = entry.row;
    matrix.value[p] = entry.value;
  }

  std::vector<std::pair<Index, double>> column;
  Offset kept = 0;
  for (Index j = 0; j < columns; ++j) {
    column.clear();
    for (Offset p = matrix.start[j]; p < end[j]; ++p) {
      column.emplace_back(matrix.index[p], matrix.value[p]);
    }
    if (!std::is_sorted(column.begin(), column.end())) std::sort(column.begin(), column.end());
    matrix.start[j] = kept;
    Index previous = -1;
    for (const auto& [row, value] : column) {
      if (row == std::exchange(previous, row)) fail_repeated(row, j, input, describe);
      if (value == 0) continue;
      matrix.index[kept] = row;
      matrix.value[kept++] = value;
    }
  }
  matrix.start.back() = kept;
  matrix.index.resize(kept);
  matrix.value.resize(kept);
  return matrix;
}

void EntryList::fail_repeated(Index row, Index column, const TextInput& input,
                              const Describe& describe) const {
  const auto matches = [&](const Entry& entry) {
    return entry.row == row && entry.column == column;
  };
  const auto first = std::find_if(entries_.begin(), entries_.end(), matches);
  const auto second = std::find_if(first + 1, entries_.end(), matches);
  input.fail_at(second->line, "{} is repeated: it stands on line {} and on line {}",
                describe(*first), first->line, second->line);
}

}  // namespace dikin::io
