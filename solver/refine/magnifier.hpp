#pragma once

#include "solver/refine/correction.hpp"
#include "solver/refine/refined_vertex.hpp"

namespace dikin {

/// A power of two, at least `previous` if it may be, that shows violations of these sizes to the
/// simplex.
double magnification(double previous, std::span<const double> violations);

/// Makes the corrections for one vertex after another. Each shows the violations that matter well
/// above the simplex's tolerances, and hides the others.
class Magnifier {
 public:
  Correction around(const Model& model, const RefinedVertex& vertex,
                    const CorrectionSolver& solver);

 private:
  /// These never shrink unless they must, or each side would spoil the other in turn.
  double primal_ = kLeastMagnification;
  double dual_ = kLeastMagnification;

  static constexpr double kLeastMagnification = 0x1p13;
};

/// The model itself, for a basis that has no vertex.
Correction without_correction(const Model& model);

}  // namespace dikin
