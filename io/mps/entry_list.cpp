#include "io/mps/entry_list.hpp"

#include <algorithm>
#include <numeric>
#include <utility>
#include <vector>

namespace dikin::io {

std::size_t EntryList::size() const {
  std::size_t count = 0;
  for (const LargeVector<Entry>& chunk : chunks_) count += chunk.size();
  return count;
}

void EntryList::add_chunk() {
  constexpr std::size_t kFirstChunk = 1024;
  const std::size_t room = kFirstChunk + size();
  chunks_.emplace_back().reserve(room);
}

SparseMatrix EntryList::assemble(Index rows, Index columns, const TextInput& input,
                                 const Describe& describe) const {
  SparseMatrix matrix{rows, columns, std::vector<Offset>(columns + Offset{1}),
                      std::vector<Index>(size()), std::vector<double>(size())};
  for_each([&](const Entry& entry) { ++matrix.start[entry.column + 1]; });
  std::partial_sum(matrix.start.begin(), matrix.start.end(), matrix.start.begin());
  std::vector<Offset> end = matrix.start;
  for_each([&](const Entry& entry) {
    const Offset p = end[entry.column]++;
    matrix.index[p] = entry.row;
    matrix.value[p] = entry.value;
  });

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
  std::vector<Entry> twins;
  for_each([&](const Entry& entry) {
    if (entry.row == row && entry.column == column) twins.push_back(entry);
  });
  input.fail_at(twins[1].line, "{} is repeated: it stands on line {} and on line {}",
                describe(twins[0]), twins[0].line, twins[1].line);
}

}  // namespace dikin::io
