#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "solver/first_order/errors.hpp"
#include "solver/first_order/halpern.hpp"

namespace dikin::first_order {

struct Polishing {
  double target;  ///< For the primal and the dual error.
  /// Says how many iterations to take next, and is told how many the side in hand has had. 0 gives
  /// up.
  std::function<std::int64_t(std::int64_t)> grant;
};

/// Feasibility polishing (Applegate et al. 2025). Without its objective, an LP is far easier for
/// PDHG, which then stays near its start. So the image's x is made feasible for the LP without
/// costs, and its y for the LP with all finite bounds at 0. Returns nothing unless both succeed.
std::optional<Pair> polish(const SaddleForm& form, const Halpern& from, const Errors& errors,
                           const Polishing& polishing, Context& context);

}  // namespace dikin::first_order
