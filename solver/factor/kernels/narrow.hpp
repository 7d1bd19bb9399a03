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

/// Subtracts the whole update of `below` rows from the listed places, and returns the list's rest.
template <int kWidth>
const std::uint32_t* narrow_scatter(const double* rows, Index below, const double* pivot,
                                    const std::uint32_t* place, double* values) {
  for (Offset j = 0; j < below; ++j) {
    double scaled[kWidth];
    for (int k = 0; k < kWidth; ++k) scaled[k] = rows[j * kWidth + k] * pivot[k];
    for (Offset i = j; i < below; ++i) values[*place++] -= narrow_dot(rows + i * kWidth, scaled);
  }
  return place;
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

/// Consecutive narrow panels of one shape.
struct NarrowPanels {
  const double* values;
  const Index* index;  ///< The numbers of the rows below each diagonal block.
  Index first_column;
  Index below;
  Index count;
};

template <int kWidth>
void narrow_forward(NarrowPanels panels, double* x) {
  const double* row = panels.values;
  const Index* index = panels.index;
  double* own = x + panels.first_column;
  for (Index s = 0; s < panels.count; ++s, own += kWidth) {
    double solved[kWidth];
    for (int i = 0; i < kWidth; ++i, row += kWidth) {
      solved[i] = own[i];
      for (int k = 0; k < i; ++k) solved[i] -= row[k] * solved[k];
      if (i > 0) own[i] = solved[i];
    }
    for (Index i = 0; i < panels.below; ++i, row += kWidth) x[*index++] -= narrow_dot(row, solved);
  }
}

/// From the last row up, since the first rows wait for the latest results.
template <int kWidth>
void narrow_backward(NarrowPanels panels, double* x) {
  const double* row = panels.values + Offset{panels.count} * (kWidth + panels.below) * kWidth;
  const Index* index = panels.index + Offset{panels.count} * panels.below;
  for (Index s = panels.count - 1; s >= 0; --s) {
    double* own = x + panels.first_column + Offset{s} * kWidth;
    double solved[kWidth];
    for (int k = 0; k < kWidth; ++k) solved[k] = own[k];
    for (Index i = 0; i < panels.below; ++i) {
      row -= kWidth;
      const double known = x[*--index];
      for (int k = 0; k < kWidth; ++k) solved[k] -= row[k] * known;
    }
    for (int i = kWidth - 1; i >= 0; --i) {
      row -= kWidth;
      own[i] = solved[i];
      for (int k = 0; k < i; ++k) solved[k] -= row[k] * solved[i];
    }
  }
}

}  // namespace dikin::factor
