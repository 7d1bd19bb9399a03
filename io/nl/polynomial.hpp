#pragma once

#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin::io {

/// A polynomial of degree at most 2, as a list of terms that may repeat.
class Polynomial {
 public:
  static constexpr Index kNone = -1;
  /// value * x[first] * x[second], where first <= second and x[kNone] is 1.
  struct Term {
    Index first = kNone;
    Index second = kNone;
    double value = 0;
  };

  Polynomial() = default;
  explicit Polynomial(Term term) : terms_{term} {}

  [[nodiscard]] const std::vector<Term>& terms() const { return terms_; }
  /// Exact after simplify(), and otherwise an upper bound.
  [[nodiscard]] int degree() const;
  [[nodiscard]] double constant() const;

  void add(Polynomial other);
  void scale(double factor);
  /// The two degrees add up to at most 2.
  [[nodiscard]] Polynomial times(const Polynomial& other) const;
  /// Sums like terms and drops zeros.
  void simplify();

 private:
  std::vector<Term> terms_;
};

}  // namespace dikin::io
