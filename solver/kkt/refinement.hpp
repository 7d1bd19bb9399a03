#pragma once

#include <vector>

#include "solver/kkt/kkt_system.hpp"

namespace dikin {

/// The norms that the residuals of the two block equations should not exceed.
struct KktTolerance {
  double dual = 0;
  double primal = 0;
};

/// Iterative refinement, accelerated by the generalised conjugate residual method (Eisenstat, Elman
/// and Schultz 1983). The residual never grows, and an error of low rank in the factor, such as a
/// few damaged pivots, costs only as many steps.
class Refinement {
 public:
  explicit Refinement(KktSystem& system);

  /// Residuals are in units of the tolerance.
  struct Report {
    double before = 0;
    double after = 0;
    int steps = 0;
  };

  /// Improves `step`, which came from solve(rhs, step), until the residual is within the tolerance
  /// or stops falling.
  Report refine(KktVector rhs, KktVector step, KktTolerance tolerance);

 private:
  /// A correction, and its weighted product with the matrix. The products are orthogonal.
  struct Correction {
    std::vector<double> step;
    std::vector<double> product;
    double squares = 0;  ///< Of the product.
  };

  /// Multiplies the kept columns' equations by `dual` and the rows by `primal`.
  void weigh(std::span<double> target, double dual, double primal, std::span<const double> source);
  /// Makes correction number `count` from the residual. False if it adds nothing.
  bool extend(int count, KktTolerance tolerance);

  KktSystem& system_;
  ThreadPool& pool_;
  std::size_t columns_;
  std::vector<double> residual_;
  std::vector<Correction> corrections_;  // Each is allocated when first needed.
};

}  // namespace dikin
