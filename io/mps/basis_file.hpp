#pragma once

#include "dikin/model.hpp"
#include "dikin/solution.hpp"
#include "io/text/text_input.hpp"

/// The MPS basis format. Columns start nonbasic at their lower bound, rows basic:
///
///   XU column row   the column is basic, and the row's activity is at its upper bound
///   XL column row   the same with the lower bound
///   UL column       the column is at its upper bound
///   LL column       the column is at its lower bound
namespace dikin::io {

/// Reads this format or HiGHS's.
/// The result has one basic variable for each row, and no variable rests on an infinite bound.
Basis read_basis(const Model& model, TextInput& input);

/// The status of a nonbasic variable: at the preferred bound if that is finite, else at the other
/// one, else `zero`.
BasisStatus nonbasic_status(double lower, double upper, bool prefer_upper);

}  // namespace dikin::io
