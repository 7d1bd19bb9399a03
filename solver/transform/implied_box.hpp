#pragma once

#include "solver/model/variables.hpp"

namespace dikin {

/// Bounds that every feasible point keeps: the model's own, with those of the columns tightened by
/// each row in turn, for as long as that makes an infinite one finite.
Bounds implied_box(const Model& model);

}  // namespace dikin
