#pragma once

#include <gtest/gtest.h>

#include "dikin/model.hpp"
#include "dikin/result.hpp"

/// A reader of certificates that shares no code with the solver's own check.
namespace dikin::testing {

/// The status is `infeasible`, and no point within the bounds meets the ray's sum of the rows.
::testing::AssertionResult shows_infeasible(const Model& model, const Result& result);

/// The status is `unbounded`, the point is feasible, and the ray improves and meets no bound.
::testing::AssertionResult shows_unbounded(const Model& model, const Result& result);

}  // namespace dikin::testing
