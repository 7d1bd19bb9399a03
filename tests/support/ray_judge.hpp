#pragma once

#include <gtest/gtest.h>

#include "dikin/model.hpp"
#include "dikin/result.hpp"

/// A reader of certificates that shares no code with the solver's own check.
namespace dikin::testing {

/// No point within the bounds meets the ray's sum of the rows.
::testing::AssertionResult is_dual_ray(const Model& model, const std::vector<double>& y);

/// The direction improves the objective, meets no bound, and Q is flat along it.
::testing::AssertionResult is_primal_ray(const Model& model, const std::vector<double>& ray);

/// The status is `infeasible`, with such a ray.
::testing::AssertionResult shows_infeasible(const Model& model, const Result& result);

/// The status is `unbounded`, the point is feasible, and it has such a ray.
::testing::AssertionResult shows_unbounded(const Model& model, const Result& result);

}  // namespace dikin::testing
