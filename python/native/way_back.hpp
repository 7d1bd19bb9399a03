#pragma once

#include <optional>
#include <vector>

#include "dikin/problem.hpp"

namespace dikin::python {

/// A what-if loop changes a few bounds, solves, and takes the change back. The next case is then
/// far nearer to the model that the loop set out from than to the last case: gene deletions in a
/// metabolic network take a thirtieth of the pivots from there.
class WayBack {
 public:
  /// Before a solve. Returns to the earlier basis if fewer bounds differ from that solve's than
  /// from the last one's.
  void choose_start(Problem& problem);
  void forget() { *this = {}; }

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

}  // namespace dikin::python
