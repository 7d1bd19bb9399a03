#pragma once

#include <functional>

#include "crossover/face_point.hpp"
#include "solver/analysis/factored_basis.hpp"

/// The two halves of Megiddo's (1991) algorithm. A push moves one variable to where a vertex needs
/// it. If another variable blocks the way, the two change places in the basis, which serves as
/// well. So each push takes at most one pivot, and keeps a complementary point optimal.
///
/// Both return their number of pushes, and throw Stopped.
namespace dikin {

/// Called after each push, with the number that the phase has to make.
using PushListener = std::function<void(Index pushes)>;

/// Leaves every basic variable with a zero reduced cost. Changes no value.
Index push_duals(const Model& model, FacePoint& point, FactoredBasis& basis,
                 const PushListener& listener, Context& context);

/// Leaves every nonbasic variable at its resting value. Changes no reduced cost.
Index push_primals(const Model& model, FacePoint& point, FactoredBasis& basis,
                   const PushListener& listener, Context& context);

}  // namespace dikin
