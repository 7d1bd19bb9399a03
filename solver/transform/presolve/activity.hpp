#pragma once

#include "solver/transform/presolve/interval.hpp"

namespace dikin::presolving {

/// A running sum whose infinite terms, all of one sign, are counted apart.
struct BoundSum {
  double finite = 0;
  double magnitude = 0;  ///< Of all terms ever added; bounds the rounding error.
  Index infinite = 0;

  void add(double term) {
    if (std::isinf(term)) {
      ++infinite;
    } else {
      finite += term;
      magnitude += std::abs(term);
    }
  }
  void remove(double term) {
    if (std::isinf(term)) {
      --infinite;
    } else {
      finite -= term;
    }
  }

  /// Whether the sum is finite once `term`, which it contains, is left out.
  [[nodiscard]] bool finite_without(double term) const {
    return infinite == (std::isinf(term) ? 1 : 0);
  }
  [[nodiscard]] double without(double term) const {
    return std::isinf(term) ? finite : finite - term;
  }
};

/// The least and the greatest value of a row within the bounds of its columns.
struct Activity {
  BoundSum least;
  BoundSum greatest;
  Index updates = 0;  ///< Terms removed since the sums were last computed afresh.

  const BoundSum& operator[](Side side) const { return side == Side::lower ? least : greatest; }

  void add(Interval term) {
    least.add(term.lower);
    greatest.add(term.upper);
  }
  void remove(Interval term) {
    least.remove(term.lower);
    greatest.remove(term.upper);
    ++updates;
  }
};

}  // namespace dikin::presolving
