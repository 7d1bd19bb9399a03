#pragma once

#include "solver/factor/kernels/kernels.hpp"

// Scalar counterparts of Kernels for narrow panels, where setting up vectors would cost more than
// the arithmetic. The width is a template argument, so a row stays in registers.

namespace dikin::factor {

/// Calls body.operator()<width>().
template <class Body>
[[gnu::always_inline]] inline void with_narrow_width(Index width, const Body& body) {
  static_assert(kNarrowWidth == 4);
  if (width == 1) {
    body.template operator()<1>();
  } else if (width == 2) {
    body.template operator()<2>();
  } else if (width == 3) {
    body.template operator()<3>();
  } else {
    body.template operator()<4>();
  }
}

template <int kWidth>
double narrow_dot(const double* row, const double (&x)[kWidth]) {
  double dot = row[0] * x[0];
  for (int k = 1; k < kWidth; ++k) dot += row[k] * x[k];
  return dot;
}

template <int kWidth>
void narrow_update(const Update& update) {
  const Rows& source = update.source;
  for (Index j = 0; j < update.columns; ++j) {
    double scaled[kWidth];
    for (int k = 0; k < kWidth; ++k) scaled[k] = source.values[j * kWidth + k] * update.pivot[k];
    double* column = update.target + (source.index[j] - update.target_first);
    for (Offset i = j < update.first_row ? update.first_row : j; i < source.count; ++i) {
      column[update.row_start[source.index[i]]] -= narrow_dot(source.values + i * kWidth, scaled);
    }
  }
}

/// Eliminates all `height` rows of a panel.
template <int kWidth>
void narrow_eliminate(double* panel, Index height, Pivots& pivots) {
  double lower[kWidth][kWidth] = {};
  double inverse[kWidth];
  for (int i = 0; i < kWidth; ++i) {
    double* row = panel + i * kWidth;
    for (int k = 0; k < i; ++k) {
      const double unscaled = row[k];
      row[k] = lower[i][k] = unscaled * inverse[k];
      for (int j = k + 1; j <= i; ++j) row[j] -= unscaled * lower[j][k];
    }
    inverse[i] = pivots.accept(i, row[i]);
  }
  for (Offset i = kWidth; i < height; ++i) {
    double* row = panel + i * kWidth;
    for (int k = 0; k < kWidth; ++k) {
      for (int j = k + 1; j < kWidth; ++j) row[j] -= row[k] * lower[j][k];
      row[k] *= inverse[k];
    }
  }
}

/// Forward substitution with a whole panel, whose `below` lower rows are numbered by `index`.
template <int kWidth>
void narrow_forward(const double* panel, const Index* index, Index below, double* own, double* x) {
  double solved[kWidth];
  for (int i = 0; i < kWidth; ++i) {
    solved[i] = own[i];
    for (int k = 0; k < i; ++k) solved[i] -= panel[i * kWidth + k] * solved[k];
    if (i > 0) own[i] = solved[i];
  }
  const double* rows = panel + kWidth * kWidth;
  for (Offset i = 0; i < below; ++i) x[index[i]] -= narrow_dot(rows + i * kWidth, solved);
}

template <int kWidth>
void narrow_backward(const double* panel, const Index* index, Index below, double* own,
                     const double* x) {
  double solved[kWidth];
  for (int k = 0; k < kWidth; ++k) solved[k] = own[k];
  const double* rows = panel + kWidth * kWidth;
  // From the last row up, since the first rows wait for the latest results.
  for (Offset i = below - 1; i >= 0; --i) {
    for (int k = 0; k < kWidth; ++k) solved[k] -= rows[i * kWidth + k] * x[index[i]];
  }
  for (int i = kWidth - 1; i >= 0; --i) {
    own[i] = solved[i];
    for (int k = 0; k < i; ++k) solved[k] -= panel[i * kWidth + k] * solved[i];
  }
}

}  // namespace dikin::factor
