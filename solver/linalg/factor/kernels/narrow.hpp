#pragma once

#include "solver/linalg/factor/kernels/pack.hpp"

namespace dikin::factor {

/// The kernels for narrow panels, where setting up packs would cost more than the arithmetic. The
/// width is a template argument, so a row stays in registers. So is a small number of rows below.
template <class Isa>
class NarrowKernels {
 public:
  static void update(const Update& update) {
    with_width(update.source.width, [&]<int kWidth>() { subtract_update<kWidth>(update); });
  }

  static void eliminate(const NarrowPanels& panels, Pivots& pivots, const std::uint32_t* places,
                        double* factor) {
    with_shape(panels, [&]<int kWidth>(auto below) {
      Pivots own = pivots;  // A copy, which no store to the factor can alias.
      double* panel = panels.values;
      for (Index left = panels.count; left > 0; --left) {
        double unit[kWidth][kWidth];
        double inverse[kWidth];
        eliminate_diagonal<kWidth>(panel, own, unit, inverse);
        panel += kWidth * kWidth;
        eliminate_rows<kWidth>(panel, below, unit, inverse);
        if (places != nullptr) places = scatter<kWidth>(panel, below, own.pivot, places, factor);
        panel += Offset{below} * kWidth;
        own.skip(kWidth);
      }
      pivots.repaired = own.repaired;
    });
  }

  static void forward(const NarrowPanels& panels, double* x) {
    with_shape(panels, [&]<int kWidth>(auto below) {
      const double* row = panels.values;
      const Index* index = panels.index;
      double* own = x + panels.first_column;
      for (const double* end = own + Offset{panels.count} * kWidth; own != end; own += kWidth) {
        fetch(row + kLookAhead, (kWidth + below) * kWidth);
        double solved[kWidth];
        DIKIN_UNROLL
        for (int i = 0; i < kWidth; ++i, row += kWidth) {
          solved[i] = own[i];
          for (int k = 0; k < i; ++k) solved[i] -= row[k] * solved[k];
          if (i > 0) own[i] = solved[i];
        }
        for (Index i = 0; i < below; ++i, row += kWidth) x[*index++] -= dot(row, solved);
      }
    });
  }

  /// From the last row up, since the first rows wait for the latest results.
  static void backward(const NarrowPanels& panels, double* x) {
    with_shape(panels, [&]<int kWidth>(auto below) {
      const double* row = panels.values + Offset{panels.count} * (kWidth + below) * kWidth;
      const Index* index = panels.index + Offset{panels.count} * below;
      double* const first = x + panels.first_column;
      for (double* own = first + Offset{panels.count} * kWidth; own != first;) {
        fetch(row - kLookAhead, (kWidth + below) * kWidth);
        own -= kWidth;
        double solved[kWidth];
        for (int k = 0; k < kWidth; ++k) solved[k] = own[k];
        for (Index i = 0; i < below; ++i) {
          row -= kWidth;
          const double known = x[*--index];
          for (int k = 0; k < kWidth; ++k) solved[k] -= row[k] * known;
        }
        DIKIN_UNROLL
        for (int i = kWidth - 1; i >= 0; --i) {
          row -= kWidth;
          own[i] = solved[i];
          for (int k = 0; k < i; ++k) solved[k] -= row[k] * solved[i];
        }
      }
    });
  }

 private:
  /// In doubles. The processor's own prefetcher stops at each page's end.
  static constexpr Index kLookAhead = 384;

  [[gnu::always_inline]] static void fetch(const double* entries, Index count) {
    for (Index k = 0; k < count; k += kPack) __builtin_prefetch(entries + k);
  }

  /// A number that the compiler knows.
  template <Index kValue>
  struct Fixed {
    constexpr operator Index() const { return kValue; }
  };

  /// Calls body<width>().
  template <class Body>
  [[gnu::always_inline]] static void with_width(Index width, const Body& body) {
    static_assert(kNarrowWidth == 4);
    if (width == 1) return body.template operator()<1>();
    if (width == 2) return body.template operator()<2>();
    if (width == 3) return body.template operator()<3>();
    body.template operator()<4>();
  }

  /// Calls body<width>(below).
  template <class Body>
  [[gnu::always_inline]] static void with_shape(const NarrowPanels& panels, const Body& body) {
    with_width(panels.width, [&]<int kWidth>() {
      if (panels.below == 1) return body.template operator()<kWidth>(Fixed<1>{});
      if (panels.below == 2) return body.template operator()<kWidth>(Fixed<2>{});
      if (panels.below == 3) return body.template operator()<kWidth>(Fixed<3>{});
      if (panels.below == 4) return body.template operator()<kWidth>(Fixed<4>{});
      body.template operator()<kWidth>(panels.below);
    });
  }

  template <int kWidth>
  [[gnu::always_inline]] static double dot(const double* row, const double (&x)[kWidth]) {
    double sum = row[0] * x[0];
    for (int k = 1; k < kWidth; ++k) sum += row[k] * x[k];
    return sum;
  }

  template <int kWidth>
  static void subtract_update(const Update& update) {
    const Rows& source = update.source;
    for (Index j = 0; j < update.columns; ++j) {
      double scaled[kWidth];
      for (int k = 0; k < kWidth; ++k) scaled[k] = source.values[j * kWidth + k] * update.pivot[k];
      double* column = update.target + (source.index[j] - update.target_first);
      for (Offset i = j < update.first_row ? update.first_row : j; i < source.count; ++i) {
        column[update.row_start[source.index[i]]] -= dot(source.values + i * kWidth, scaled);
      }
    }
  }

  template <int kWidth>
  [[gnu::always_inline]] static void eliminate_diagonal(double* panel, Pivots& pivots,
                                                        double (&unit)[kWidth][kWidth],
                                                        double (&inverse)[kWidth]) {
    DIKIN_UNROLL
    for (int i = 0; i < kWidth; ++i) {
      double row[kWidth];
      for (int k = 0; k <= i; ++k) row[k] = panel[i * kWidth + k];
      DIKIN_UNROLL
      for (int k = 0; k < i; ++k) {
        panel[i * kWidth + k] = unit[i][k] = row[k] * inverse[k];
        for (int j = k + 1; j <= i; ++j) row[j] -= row[k] * unit[j][k];
      }
      inverse[i] = pivots.accept(i, row[i]);
    }
  }

  template <int kWidth>
  [[gnu::always_inline]] static void eliminate_rows(double* row, Index count,
                                                    const double (&unit)[kWidth][kWidth],
                                                    const double (&inverse)[kWidth]) {
    for (Index i = 0; i < count; ++i, row += kWidth) {
      DIKIN_UNROLL
      for (int k = 0; k < kWidth; ++k) {
        for (int j = k + 1; j < kWidth; ++j) row[j] -= row[k] * unit[j][k];
        row[k] *= inverse[k];
      }
    }
  }

  /// Subtracts the whole update of `count` rows from the listed places. Returns the list's rest.
  template <int kWidth>
  [[gnu::always_inline]] static const std::uint32_t* scatter(const double* rows, Index count,
                                                             const double* pivot,
                                                             const std::uint32_t* place,
                                                             double* factor) {
    for (Offset j = 0; j < count; ++j) {
      double scaled[kWidth];
      for (int k = 0; k < kWidth; ++k) scaled[k] = rows[j * kWidth + k] * pivot[k];
      for (Offset i = j; i < count; ++i) factor[*place++] -= dot(rows + i * kWidth, scaled);
    }
    return place;
  }
};

}  // namespace dikin::factor
