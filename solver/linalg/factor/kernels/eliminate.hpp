#pragma once

#include "solver/linalg/factor/kernels/tile.hpp"

namespace dikin::factor {

/// Kernels::eliminate, row by row. Above the diagonal of a finished panel lies D L', which is the
/// right operand of the products here, except that the squares of order kPack on the diagonal hold
/// L' itself, for substitution.
template <class Isa>
class EliminationKernel {
 public:
  static void run(double* panel, Index width, Index stride, Index begin, Index end,
                  Pivots& pivots) {
    EliminationKernel kernel(panel, width, stride, pivots);
    if (begin > 0) copy_padded<Isa>(pivots.inverse, smaller<Isa>(begin, width), kernel.inverse_);
    for (Index i = begin; i < smaller<Isa>(end, width); i += kPack) kernel.diagonal_rows(i);
    kernel.solve_rows(begin < width ? width : begin, end, width);
  }

 private:
  static constexpr int kRows = Isa::kSolveRows;

  EliminationKernel(double* panel, Index width, Index stride, Pivots& pivots)
      : panel_(panel), width_(width), stride_(stride), pivots_(pivots) {}

  [[nodiscard]] double* row(Index i) const { return panel_ + Offset{i} * stride_; }

  /// The pack at column j of some rows, less what the columns before j contribute.
  [[nodiscard, gnu::always_inline]] Tile<Isa, kRows, 1> reduced(Index i, Index rows,
                                                                Index j) const {
    Tile<Isa, kRows, 1> tile(row(i), stride_, rows, panel_ + j, stride_, j);
    DIKIN_UNROLL
    for (int r = 0; r < kRows; ++r) {
      tile.entry[r][0] = Pack<Isa>::load(row(i + smaller<Isa>(r, rows - 1)) + j) - tile.entry[r][0];
    }
    return tile;
  }

  /// Finishes the first `columns` columns of the rows [begin, end).
  void solve_rows(Index begin, Index end, Index columns) const {
    for (Index i = begin; i < end; i += kRows) {
      const Index rows = smaller<Isa>(kRows, end - i);
      for (Index j = 0; j < columns; j += kPack) solve_tile(i, rows, j);
    }
  }

  void solve_tile(Index i, Index rows, Index j) const {
    auto tile = reduced(i, rows, j);
    DIKIN_UNROLL
    for (int k = 0; k + 1 < kPack; ++k) {
      if (j + k + 1 >= width_) break;
      auto multipliers = Pack<Isa>::load(row(j + k) + j).only(k + 1, kPack);
      DIKIN_UNROLL
      for (auto& entry : tile.entry) entry[0] = entry[0] - multipliers * entry[0][k];
    }
    auto inverse = Pack<Isa>::load(inverse_ + j);
    DIKIN_UNROLL
    for (int r = 0; r < kRows; ++r) {
      if (r < rows) (tile.entry[r][0] * inverse).store(row(i + r) + j);
    }
  }

  /// Finishes a pack of the diagonal block's rows, and the columns above them.
  void diagonal_rows(Index first) {
    const Index count = smaller<Isa>(kPack, width_ - first);
    if (first > 0) {
      solve_rows(first, first + count, first);
      const double* rows[kPack];
      for (Index r = 0; r < kPack; ++r) rows[r] = r < count ? row(first + r) : kZeroRow;
      transpose_scaled<Isa>(rows, pivots_.pivot, first, panel_ + first, stride_);
      for (Index i = 0; i < count; i += kRows) {
        auto tile = reduced(first + i, count - i, first);
        DIKIN_UNROLL
        for (int r = 0; r < kRows; ++r) {
          if (i + r < count) tile.entry[r][0].store(row(first + i + r) + first);
        }
      }
    }
    factorize_square(first, count);
  }

  void factorize_square(Index first, Index count) {
    double* square = row(first) + first;
    Pack<Isa>{}.store(inverse_ + first);
    for (Index k = 0; k < count; ++k) {
      const double inverse = inverse_[first + k] =
          pivots_.accept(first + k, square[k * stride_ + k]);
      double* multiplier = square + k * stride_;
      for (Index i = k + 1; i < count; ++i) {
        double* entry = square + i * stride_;
        const double unscaled = entry[k];
        entry[k] = multiplier[i] = unscaled * inverse;
        for (Index j = k + 1; j <= i; ++j) entry[j] -= unscaled * multiplier[j];
      }
    }
  }

  double* panel_;
  Index width_;
  Index stride_;
  Pivots& pivots_;
  alignas(64) double inverse_[kMaxWidth];
};

}  // namespace dikin::factor
