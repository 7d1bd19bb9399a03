#pragma once

#include <vector>

#include "crossover/face_point.hpp"
#include "solver/core/context.hpp"

namespace dikin {

/// The variables to start from, which BasisLu::factorize() reduces or completes to a basis.
std::vector<Index> select_columns(const Model& model, const FacePoint& point, Context& context);

}  // namespace dikin
