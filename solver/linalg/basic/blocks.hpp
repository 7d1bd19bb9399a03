#pragma once

#include <algorithm>
#include <array>

#include "dikin/sparse_matrix.hpp"
#include "solver/runtime/thread_pool.hpp"

/// Parallel loops over a range of indices. The range is cut into blocks by its size and its work
/// alone, and partial results are combined in order, so any number of threads gives the same bits.
namespace dikin {

struct Range {
  Index begin = 0;
  Index end = 0;
  Offset work = end - begin;  ///< The entries that a loop over it touches.
};

/// The columns of a matrix.
inline Range columns_of(const SparseMatrix& matrix) {
  return {0, matrix.columns, matrix.columns + matrix.nonzeros()};
}

namespace blocks {

inline constexpr Offset kLeastWork = 4096;
inline constexpr Offset kMost = 32;
static_assert(kMost <= TaskDealer::kMostTasks);
/// A dozen vectors of this length stay in the second-level cache.
inline constexpr Index kPieceLength = 1024;

inline int count(Range range) {
  return static_cast<int>(std::clamp<Offset>(range.work / kLeastWork, 1, kMost));
}

inline Index boundary(Range range, int block, int total) {
  return range.begin + static_cast<Index>(Offset{range.end - range.begin} * block / total);
}

}  // namespace blocks

/// Calls body(begin, end) for each block.
template <class Body>
void for_blocks(ThreadPool& pool, Range range, const Body& body) {
  const int total = blocks::count(range);
  pool.run_ranged(total, [&](int block, int /*thread*/) {
    body(blocks::boundary(range, block, total), blocks::boundary(range, block + 1, total));
  });
}

/// Calls body(begin, end) for pieces so short that a second loop over one reads from the cache.
template <class Body>
void in_pieces(Index begin, Index end, const Body& body) {
  for (Index last = begin; begin < end; begin = last) {
    last += std::min(blocks::kPieceLength, end - begin);
    body(begin, last);
  }
}

template <class Body>
void for_pieces(ThreadPool& pool, Range range, const Body& body) {
  for_blocks(pool, range, [&](Index begin, Index end) { in_pieces(begin, end, body); });
}

/// Calls two independent functions, at once if they touch enough entries to repay waking a thread.
template <class First, class Second>
void side_by_side(ThreadPool& pool, Offset work, const First& first, const Second& second) {
  const auto call = [&](int task, int /*thread*/) { task == 0 ? first() : second(); };
  if (work >= blocks::kMost * blocks::kLeastWork) return pool.run(2, call);
  first();
  second();
}

/// Folds body(begin, end) of each block with combine(left, right).
template <class Body, class Combine>
auto fold_blocks(ThreadPool& pool, Range range, const Body& body, const Combine& combine) {
  const int total = blocks::count(range);
  if (total == 1) return body(range.begin, range.end);
  std::array<decltype(body(0, 0)), blocks::kMost> parts{};
  pool.run_ranged(total, [&](int block, int /*thread*/) {
    parts[block] =
        body(blocks::boundary(range, block, total), blocks::boundary(range, block + 1, total));
  });
  for (int block = 1; block < total; ++block) parts[0] = combine(parts[0], parts[block]);
  return std::move(parts[0]);
}

/// Adds up the std::array of sums that body(begin, end) returns for each block.
template <class Body>
auto sum_blocks(ThreadPool& pool, Range range, const Body& body) {
  return fold_blocks(pool, range, body, [](auto left, const auto& right) {
    for (std::size_t k = 0; k < left.size(); ++k) left[k] += right[k];
    return left;
  });
}

}  // namespace dikin
