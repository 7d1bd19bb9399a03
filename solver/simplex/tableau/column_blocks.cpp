#include "solver/simplex/tableau/column_blocks.hpp"

#include <algorithm>
#include <cmath>

namespace dikin::inline DIKIN_PRECISION {

ColumnBlocks::ColumnBlocks(const SparseMatrix& matrix)
    : block_of_(matrix.columns),
      place_of_(matrix.columns),
      column_(matrix.columns),
      index_(matrix.nonzeros()),
      value_(matrix.nonzeros()) {
  std::vector<Index> columns_of_length(matrix.rows + 1);
  for (Index j = 0; j < matrix.columns; ++j) ++columns_of_length[matrix.length(j)];

  std::vector<Index> block_of_length(matrix.rows + 1);
  Block next;
  for (; next.length <= matrix.rows; ++next.length) {
    const Index count = columns_of_length[next.length];
    if (count == 0) continue;
    block_of_length[next.length] = static_cast<Index>(blocks_.size());
    blocks_.push_back(next);
    next.first += count;
    next.first_entry += Offset{count} * next.length;
  }

  std::vector<Index> filled(blocks_.size());
  for (Index j = 0; j < matrix.columns; ++j) {
    block_of_[j] = block_of_length[matrix.length(j)];
    const Block& block = blocks_[block_of_[j]];
    place_of_[j] = filled[block_of_[j]]++;
    column_[block.first + place_of_[j]] = j;
    const Offset to = block.first_entry + Offset{place_of_[j]} * block.length;
    std::copy_n(matrix.index.begin() + matrix.start[j], block.length, index_.begin() + to);
    std::copy_n(matrix.value.begin() + matrix.start[j], block.length, value_.begin() + to);
  }
}

void ColumnBlocks::set_active(Index column, bool active) {
  Block& block = blocks_[block_of_[column]];

  const Index from = place_of_[column];
  const Index to = active ? block.active++ : --block.active;
  if (from == to) return;

  std::swap(place_of_[column], place_of_[column_[block.first + to]]);
  std::swap(column_[block.first + from], column_[block.first + to]);
  const Offset a = block.first_entry + Offset{from} * block.length;
  const Offset b = block.first_entry + Offset{to} * block.length;
  std::swap_ranges(index_.begin() + a, index_.begin() + a + block.length, index_.begin() + b);
  std::swap_ranges(value_.begin() + a, value_.begin() + a + block.length, value_.begin() + b);
}

std::size_t ColumnBlocks::multiply(std::span<const Real> dense, double drop, Index* columns,
                                   Real* products) const {
  std::size_t count = 0;
  const auto keep = [&](Index column, Real product) {
    columns[count] = column;
    products[count] = product;
    count += abs(product) > drop ? 1 : 0;
  };
  for (const Block block : blocks_) {
    const Index length = block.length;
    const Index* index = index_.data() + block.first_entry;
    const double* value = value_.data() + block.first_entry;
    const Index* column = column_.data() + block.first;
    Index k = 0;
    // Two sums at a time hide the latency of the additions.
    for (; k + 1 < block.active; k += 2, index += 2 * length, value += 2 * length) {
      Real first = 0;
      Real second = 0;
      for (Index p = 0; p < length; ++p) {
        first += value[p] * dense[index[p]];
        second += value[length + p] * dense[index[length + p]];
      }
      keep(column[k], first);
      keep(column[k + 1], second);
    }
    if (k < block.active) {
      Real last = 0;
      for (Index p = 0; p < length; ++p) last += value[p] * dense[index[p]];
      keep(column[k], last);
    }
  }
  return count;
}

}  // namespace dikin::inline DIKIN_PRECISION
