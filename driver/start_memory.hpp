#pragma once

#include <optional>
#include <vector>

#include "dikin/model.hpp"
#include "dikin/solution.hpp"

namespace dikin {

/// A what-if loop changes a few bounds, solves, and takes the change back. The next case is then
/// far nearer to the model that the loop set out from than to the last case: gene deletions in a
/// metabolic network take a thirtieth of the pivots from there.
class StartMemory {
 public:
  /// Before each solve of an LP. Returns the basis of an earlier solve if fewer bounds differ from
  /// that solve's than from the last one's, and otherwise `last_basis`.
  const Basis& choose(const Model& model, const Basis& last_basis);

 private:
  struct Visit {
    Sense sense = Sense::minimize;
    std::vector<double> cost;
    std::vector<double> bounds;

    /// How many bounds differ. Absent if the objective or the size does.
    [[nodiscard]] std::optional<Offset> distance(const Visit& other) const;
  };

  Visit last_;
  Visit earlier_;
  Basis earlier_basis_;
};

}  // namespace dikin
