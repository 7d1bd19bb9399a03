#pragma once

#include "dikin/model.hpp"
#include "dikin/options.hpp"
#include "dikin/result.hpp"

namespace dikin {

/// Solves a linear or convex quadratic program. The statuses `optimal`, `infeasible` and
/// `unbounded` are given only after their proof has been checked on `model` itself.
///
/// Throws InputError for a malformed or non-convex model and for options that do not fit it.
/// Solves in different threads are independent.
Result solve(const Model& model, const Options& options = {});

}  // namespace dikin
