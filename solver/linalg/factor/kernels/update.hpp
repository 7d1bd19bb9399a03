#pragma once

#include "solver/linalg/factor/kernels/tile.hpp"

namespace dikin::factor {

/// Kernels::update. The source's rows that are columns of the target are scaled by the pivots and
/// transposed into packs, in one of two ways. Spread, each lies in the lane that its column has in
/// the target, with zeros between, and tiles are subtracted as vectors. Compact, the packs are
/// full, and tiles are subtracted entry by entry. The cheaper is taken; the sums are the same.
template <class Isa>
class UpdateKernel {
 public:
  static void run(const Update& update, double* scratch) {
    UpdateKernel kernel(update, scratch);
    if (kernel.spreading_pays()) {
      kernel.template multiply<true>();
    } else {
      kernel.template multiply<false>();
    }
  }

 private:
  UpdateKernel(const Update& update, double* scratch)
      : update_(update), source_(update.source), packed_(scratch) {}

  [[nodiscard]] Index column(Index j) const { return source_.index[j] - update_.target_first; }

  [[nodiscard]] bool spreading_pays() const {
    if (update_.target_stride <= kNarrowWidth) return false;
    Index spread = 1;
    for (Index j = 1; j < update_.columns; ++j) spread += (column(j) ^ column(j - 1)) >= kPack;
    const Index compact = (update_.columns + kPack - 1) / kPack;
    // In units of one multiplication of a vector.
    constexpr Index kSubtraction = 3;
    return Pack<Isa>::kParts *
               (spread * (source_.width + kSubtraction) - compact * source_.width) <=
           kSubtraction * update_.columns;
  }

  template <bool kSpread>
  void pack_columns() {
    for (Index j = 0; j < update_.columns; ++packs_) {
      first_source_[packs_] = j;
      const double* row[kPack];
      for (const double*& lane : row) lane = kZeroRow;
      const Index base = kSpread ? column(j) / kPack * kPack : j;
      for (; j < update_.columns; ++j) {
        const Index lane = (kSpread ? column(j) : j) - base;
        if (lane >= kPack) break;
        row[lane] = source_.values + j * source_.stride;
      }
      first_column_[packs_] = base;
      double* out = packed_ + packs_ * source_.width * kPack;
      if (source_.width > kNarrowWidth) {
        transpose_scaled<Isa>(row, update_.pivot, source_.width, out, kPack);
        continue;
      }
      for (Index k = 0; k < source_.width; ++k) {
        DIKIN_UNROLL
        for (int lane = 0; lane < kPack; ++lane) *out++ = row[lane][k] * update_.pivot[k];
      }
    }
  }

  template <bool kSpread>
  void multiply() {
    pack_columns<kSpread>();
    constexpr int kRows = Isa::kTileRows;
    Index needed = 0;  // The later packs lie above the diagonal.
    for (Index i = update_.first_row; i < source_.count; i += kRows) {
      const Index rows = smaller<Isa>(kRows, source_.count - i);
      while (needed < packs_ && first_source_[needed] < i + rows) ++needed;
      if (rows > kRows / 2) {
        multiply_rows<kSpread, kRows, Isa::kTilePacks>(i, rows, 0, needed);
      } else {
        multiply_rows<kSpread, kRows / 2, Isa::kTilePacks>(i, rows, 0, needed);
      }
    }
  }

  template <bool kSpread, int kRows, int kPacks>
  void multiply_rows(Index i, Index rows, Index pack, Index end) const {
    for (; pack + kPacks <= end; pack += kPacks) {
      if constexpr (kSpread) {
        subtract_spread<kRows, kPacks>(i, rows, pack);
      } else {
        subtract_compact<kRows, kPacks>(i, rows, pack);
      }
    }
    if constexpr (kPacks > 1) multiply_rows<kSpread, kRows, kPacks - 1>(i, rows, pack, end);
  }

  template <int kRows, int kPacks>
  [[nodiscard, gnu::always_inline]] Tile<Isa, kRows, kPacks> product(Index i, Index rows,
                                                                     Index pack) const {
    return {source_.values + Offset{i} * source_.stride, source_.stride, rows,
            packed_ + pack * source_.width * kPack,      kPack,          source_.width};
  }

  [[nodiscard]] double* target_row(Index i) const {
    return update_.target + update_.row_start[source_.index[i]];
  }

  template <int kRows, int kPacks>
  [[gnu::noinline]] void subtract_spread(Index i, Index rows, Index pack) const {
    double* target[kRows];
    DIKIN_UNROLL
    for (int r = 0; r < kRows; ++r) {
      target[r] = target_row(i + smaller<Isa>(r, rows - 1));
      DIKIN_UNROLL
      for (int p = 0; p < kPacks; ++p) __builtin_prefetch(target[r] + first_column_[pack + p], 1);
    }
    auto tile = product<kRows, kPacks>(i, rows, pack);
    DIKIN_UNROLL
    for (int r = 0; r < kRows; ++r) {
      if (r >= rows) break;
      DIKIN_UNROLL
      for (int p = 0; p < kPacks; ++p) {
        double* place = target[r] + first_column_[pack + p];
        (Pack<Isa>::load(place) - tile.entry[r][p]).store(place);
      }
    }
  }

  template <int kRows, int kPacks>
  [[gnu::noinline]] void subtract_compact(Index i, Index rows, Index pack) const {
    auto tile = product<kRows, kPacks>(i, rows, pack);
    alignas(64) double entry[kRows][kPacks * kPack];
    double* target[kRows];
    double discarded[kMaxWidth];  // Takes the rows beyond the last.
    DIKIN_UNROLL
    for (int r = 0; r < kRows; ++r) {
      target[r] = r < rows ? target_row(i + r) : discarded;
      DIKIN_UNROLL
      for (int p = 0; p < kPacks; ++p) tile.entry[r][p].store(entry[r] + p * kPack);
    }
    const Index first = pack * kPack;
    const Index count = smaller<Isa>(kPacks * kPack, update_.columns - first);
    for (Index j = 0; j < count; ++j) {
      const Index place = column(first + j);
      discarded[place] = 0;
      DIKIN_UNROLL
      for (int r = 0; r < kRows; ++r) target[r][place] -= entry[r][j];
    }
  }

  const Update& update_;
  const Rows& source_;
  double* packed_;
  Index packs_ = 0;
  Index first_source_[kMaxWidth / kPack];  ///< The first of the source's rows in each pack.
  Index first_column_[kMaxWidth / kPack];  ///< The target's column of a spread pack's lane 0.
};

}  // namespace dikin::factor
