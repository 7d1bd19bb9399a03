#pragma once

#include <vector>

#include "dikin/model.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// The sum of each term's entry times its unknown is `rhs`.
struct SparseEquation {
  struct Term {
    Index unknown;
    double entry;
  };
  std::vector<Term> terms;  ///< By rising unknown, and none zero.
  double rhs = 0;
};

/// An equation that gives one unknown from those that are free or have a later pivot.
struct PivotEquation {
  SparseEquation equation;
  SparseEquation::Term pivot;
};

/// Gaussian elimination that divides without remainder for as long as it can: it first takes the
/// pivots that divide all of their equation's entries, and only then large ones. A half is no
/// remainder, since doubles halve exactly. Equations that depend on the others are dropped.
/// Throws Stopped.
std::vector<PivotEquation> eliminate_in_integers(std::vector<SparseEquation> equations,
                                                 Index unknowns, Context& context);

}  // namespace dikin
