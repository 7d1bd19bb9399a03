#include "solver/transform/presolve/dynamic_matrix.hpp"

#include <limits>

#include "solver/linalg/basic/blocks.hpp"
#include "solver/linalg/basic/sparse.hpp"

namespace dikin::presolving {

double largest_entry(Line line) {
  double largest = 0;
  for (const Entry& entry : line) largest = std::max(largest, std::abs(entry.value));
  return largest;
}

Lines::Lines(std::span<const Index> capacities) {
  extents_.reserve(capacities.size());
  Offset total = 0;
  for (const Index capacity : capacities) {
    extents_.push_back({total, 0, capacity});
    total += capacity;
  }
  entries_.reserve(2 * total);  // Room for lines that outgrow their place; untouched until then.
  entries_.resize(total);
}

void Lines::append(Index line, Entry entry) {
  Extent& extent = extents_[line];
  if (extent.size == extent.capacity) {
    const auto start = static_cast<Offset>(entries_.size());
    extent.capacity = static_cast<Index>(
        std::min<Offset>(Offset{extent.size} * 3 / 2 + 4, std::numeric_limits<Index>::max()));
    entries_.resize(start + extent.capacity);
    std::copy_n(entries_.begin() + extent.start, extent.size, entries_.begin() + start);
    extent.start = start;
  }
  entries_[extent.start + extent.size++] = entry;
}

void Lines::erase(Index line, Index place, Lines& crossing) {
  const Index last = --extents_[line].size;
  if (place == last) return;
  const Entry moved = at(line, place) = at(line, last);
  crossing.at(moved.index, moved.twin).twin = place;
}

DynamicMatrix::DynamicMatrix(const SparseMatrix& matrix, ThreadPool& pool)
    : rows_(row_lengths(matrix)),
      columns_(column_lengths(matrix)),
      nonzeros_(matrix.nonzeros()),
      pending_(std::max(matrix.rows, matrix.columns)) {
  // Most of the time goes into touching new memory, which two threads can do side by side.
  const auto fill_rows = [&] {
    for (Index j = 0; j < matrix.columns; ++j) {
      for (Index place = 0; place < matrix.length(j); ++place) {
        const Offset p = matrix.start[j] + place;
        const Index i = matrix.index[p];
        rows_.at(i, rows_.extents_[i].size++) = {j, place, matrix.value[p]};
      }
    }
  };
  const auto fill_columns = [&] {
    std::vector<Index> seen(matrix.rows);
    for (Index j = 0; j < matrix.columns; ++j) columns_.extents_[j].size = matrix.length(j);
    for (Offset p = 0; p < nonzeros_; ++p) {
      const Index i = matrix.index[p];
      columns_.entries_[p] = {i, seen[i]++, matrix.value[p]};
    }
  };
  side_by_side(pool, nonzeros_, fill_rows, fill_columns);
}

Offset DynamicMatrix::total_size(const Lines& lines, Line chosen) {
  Offset total = 0;
  for (const Entry& entry : chosen) total += lines.size(entry.index);
  return total;
}

void DynamicMatrix::clear(Lines& lines, Lines& crossing, Index line) {
  for (const Entry& entry : lines[line]) crossing.erase(entry.index, entry.twin, lines);
  nonzeros_ -= lines.size(line);
  lines.extents_[line].size = 0;
}

Offset DynamicMatrix::overlap(Line u, Line v) {
  const bool by_rows = total_size(rows_, u) <= total_size(columns_, v);
  const Lines& lines = by_rows ? rows_ : columns_;
  const Line marked = by_rows ? v : u;
  for (const Entry& entry : marked) pending_[entry.index] = 1;
  Offset count = 0;
  for (const Entry& target : by_rows ? u : v) {
    for (const Entry& entry : lines[target.index]) count += pending_[entry.index] != 0 ? 1 : 0;
  }
  for (const Entry& entry : marked) pending_[entry.index] = 0;
  return count;
}

}  // namespace dikin::presolving
