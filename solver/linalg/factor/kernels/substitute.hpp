#pragma once

#include "solver/linalg/factor/kernels/pack.hpp"

namespace dikin::factor {

/// The triangular solves of Kernels. They read each entry of L once, so memory sets their pace.
template <class Isa>
class SubstitutionKernels {
 public:
  static void forward_diagonal(const double* panel, Index width, Index stride, double* own) {
    alignas(64) double x[kMaxWidth];
    copy_padded<Isa>(own, width, x);
    for (Index first = 0; first < width; first += kPack) {
      const Index count = smaller<Isa>(kPack, width - first);
      const double* rows = panel + first * stride;
      if (first > 0) {
        dot_rows(rows, count, stride, first, x, [&](Index i, double dot) { x[first + i] -= dot; });
      }
      auto part = Pack<Isa>::load(x + first);
      DIKIN_UNROLL
      for (int k = 0; k + 1 < kPack; ++k) {
        if (k + 1 >= count) break;
        part = part - Pack<Isa>::load(rows + k * stride + first).only(k + 1, kPack) * part[k];
      }
      part.store(x + first);
    }
    for (Index k = 0; k < width; ++k) own[k] = x[k];
  }

  static void backward_diagonal(const double* panel, Index width, Index stride, double* own) {
    alignas(64) double x[kMaxWidth];
    copy_padded<Isa>(own, width, x);
    for (Index first = stride - kPack; first >= 0; first -= kPack) {
      const Index count = smaller<Isa>(kPack, width - first);
      const double* rows = panel + first * stride;
      auto part = Pack<Isa>::load(x + first);
      DIKIN_UNROLL
      for (int k = kPack - 1; k > 0; --k) {
        if (k < count)
          part = part - Pack<Isa>::load(rows + k * stride + first).only(0, k) * part[k];
      }
      part.store(x + first);
      if (first > 0)
        subtract_rows(rows, count, stride, first, x, [&](Index i) { return x[first + i]; });
    }
    for (Index k = 0; k < width; ++k) own[k] = x[k];
  }

  static void forward_rows(const Rows& rows, const double* own, double* x) {
    alignas(64) double padded[kMaxWidth];
    copy_padded<Isa>(own, rows.width, padded);
    const Index* index = rows.index;
    dot_rows(rows.values, rows.count, rows.stride, rows.stride, padded,
             [=](Index i, double dot) { x[index[i]] -= dot; });
  }

  static void backward_rows(const Rows& rows, const double* x, double* own) {
    alignas(64) double padded[kMaxWidth];
    copy_padded<Isa>(own, rows.width, padded);
    const Index* index = rows.index;
    subtract_rows(rows.values, rows.count, rows.stride, rows.stride, padded,
                  [=](Index i) { return x[index[i]]; });
    for (Index k = 0; k < rows.width; ++k) own[k] = padded[k];
  }

 private:
  static constexpr int kRows = 4;
  /// How many doubles ahead to fetch. The processor's own prefetcher stops at each page's end.
  static constexpr Index kLookAhead = 512;

  /// Calls body(i, row) for all rows, kRows at a time while they last; the template argument of
  /// `body` says how many.
  template <class Body>
  [[gnu::always_inline]] static void in_batches(const double* row, Index count, Index stride,
                                                const Body& body) {
    Index i = 0;
    for (; i + kRows <= count; i += kRows, row += kRows * stride) {
      body.template operator()<kRows>(i, row);
    }
    for (; i < count; ++i, row += stride) body.template operator()<1>(i, row);
  }

  /// Calls take(i, row i times x) for the first `length` entries of each row.
  template <class Take>
  static void dot_rows(const double* rows, Index count, Index stride, Index length, const double* x,
                       const Take& take) {
    in_batches(rows, count, stride, [&]<int kBatch>(Index i, const double* row) {
      Pack<Isa> dot[kBatch] = {};
      for (Index k = 0; k < length; k += kPack) {
        auto part = Pack<Isa>::load(x + k);
        DIKIN_UNROLL
        for (int r = 0; r < kBatch; ++r) {
          __builtin_prefetch(row + kLookAhead + kBatch * (stride + k) + r * kPack);
          dot[r] = dot[r] + Pack<Isa>::load(row + r * stride + k) * part;
        }
      }
      DIKIN_UNROLL
      for (int r = 0; r < kBatch; ++r) take(i + r, dot[r].sum());
    });
  }

  /// x -= the sum of factor_of(i) times the first `length` entries of row i. It starts at the last
  /// row, so that the whole backward pass reads memory in one direction.
  template <class Factor>
  static void subtract_rows(const double* rows, Index count, Index stride, Index length, double* x,
                            const Factor& factor_of) {
    const double* last = rows + Offset{count - 1} * stride;
    in_batches(last, count, -stride, [&]<int kBatch>(Index i, const double* row) {
      double factor[kBatch];
      DIKIN_UNROLL
      for (int r = 0; r < kBatch; ++r) factor[r] = factor_of(count - 1 - i - r);
      for (Index k = 0; k < length; k += kPack) {
        Pack<Isa> sum{};
        DIKIN_UNROLL
        for (int r = 0; r < kBatch; ++r) {
          __builtin_prefetch(row - kLookAhead - kBatch * (stride + k) - r * kPack);
          sum = sum + Pack<Isa>::load(row - r * stride + k) * factor[r];
        }
        (Pack<Isa>::load(x + k) - sum).store(x + k);
      }
    });
  }
};

}  // namespace dikin::factor
