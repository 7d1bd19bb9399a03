#pragma once

#include <cstdint>
#include <optional>

#include "solver/analysis/acceptance/check.hpp"
#include "solver/analysis/ladder/submatrix.hpp"
#include "solver/core/outcome.hpp"

namespace dikin {

struct Effort {
  std::optional<std::int64_t> most_pivots;
  bool may_go_exact = true;  ///< Rational arithmetic counts no work, so no work limit bounds it.
  BasisFactors* factors = nullptr;  ///< Of the claim's basis, if they are at hand.
};

struct Settled {
  Outcome outcome;      ///< Its iterations are the ladder's own.
  Judgement judgement;  ///< Of an optimum.
};

/// Settles a claim about an LP of either sense, from the claim's basis if it has one.
///
/// A basis goes through the forward check of refined_vertex.hpp. While that leaves a doubt, each
/// rung corrects the basis as far as it can, and may change the status:
///
///   1. Iterative refinement, with the simplex in double.
///   2. The same with the simplex and all factors in double-double (Eifler, Nicolas-Thouvenin and
///      Gleixner 2024).
///   3. Rational arithmetic.
///
/// An optimum that meets the rule of check.hpp, but is in doubt, is challenged on a side budget. It
/// falls once the pivots move the objective, and otherwise it stands.
///
/// A verdict that is returned has passed that rule. Any other status comes with the last point.
Settled settle(const Model& model, Outcome claim, const Limits& limits, const Effort& effort,
               Context& context);

}  // namespace dikin
