#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "solver/barrier/measures.hpp"
#include "solver/linalg/kkt/refinement.hpp"

namespace dikin {

/// Decides how accurate the solves with one factor must be, and makes them so.
///
/// A solve is first held to one tolerance for each block of equations. If it fails, two kinds of
/// error are discounted before it is refined. That of a row shows in the duality gap only through
/// its own multiplier. That of a kept column can go into the step of its z or v, where it merely
/// disturbs a complementary product (Monteiro and O'Neal 2003).
class SolveAccuracy {
 public:
  /// All references must outlive this.
  SolveAccuracy(const Layout& layout, KktSystem& kkt, const Iterate& point,
                const Measures& measures, double tolerance);

  /// For a new factor, at the current point.
  void restart();

  /// `leeway` is the multiple of the usual error that is harmless.
  [[nodiscard]] bool needs_check(double leeway) const;
  /// True if it took more than a check. absorb_errors() must then follow.
  bool refine(const KktTask& task, double leeway);
  /// Moves the kept columns' discounted errors into the dual side of a complete direction.
  void absorb_errors(Iterate& direction) const;

  /// Since restart().
  struct Effort {
    int refinements = 0;
    double residual = 0;  ///< The worst that was left, in units of its tolerance.
  };
  [[nodiscard]] const Effort& effort() const { return effort_; }

 private:
  /// For equations with this residual and these data, whose multipliers have the norm `partner`.
  [[nodiscard]] double allowed_error(double residual, double data, double partner) const;
  /// z/x and v/w.
  [[nodiscard]] std::pair<double, double> bound_weights(Index column) const;
  [[nodiscard]] double column_discount(Index column) const;
  void set_discounts();

  const Layout& layout_;
  KktSystem& kkt_;
  const Iterate& point_;
  const Measures& measures_;
  double tolerance_;
  Refinement refinement_;
  KktTolerance kkt_tolerance_;
  std::vector<double> discount_;        // Empty until a solve with this factor needs it.
  std::optional<double> factor_error_;  // The worst of its checked solves, before refinement.
  double expected_error_ = kInfinity;   // Until there is one.
  Effort effort_;
};

}  // namespace dikin
