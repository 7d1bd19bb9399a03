#pragma once

#include <vector>

#include "solver/analysis/vertex/factored_basis.hpp"
#include "solver/transform/scaling/scaling.hpp"

namespace dikin {

/// The values and reduced costs that a basis determines, computed on a scaled copy of the model.
/// Vectors run over the variables.
struct ScaledVertex {
  /// `statuses` must have no basis_fault(). The model may have either sense. Throws Stopped.
  ScaledVertex(const Model& original, const Basis& statuses, Context& context);

  /// If so, the other members describe a different basis.
  [[nodiscard]] bool singular() const { return basis.repairs() > 0; }
  /// In terms of the original model.
  [[nodiscard]] Solution solution() const;

  Scaling scaling;
  Model model;
  std::vector<BasisStatus> status;
  FactoredBasis basis;
  std::vector<double> value;
  std::vector<double> reduced_cost;
};

}  // namespace dikin
