#pragma once

#include <vector>

#include "dikin/result.hpp"
#include "solver/transform/presolve/interval.hpp"
#include "solver/transform/presolve/presolve.hpp"

namespace dikin::testing {

Model make_model(const std::vector<double>& cost, const std::vector<std::vector<double>>& rows,
                 const std::vector<presolving::Interval>& row_bounds,
                 const std::vector<presolving::Interval>& column_bounds);

/// Solves without presolve: by the simplex method for a vertex, or else by the barrier alone.
Result solve_as_given(const Model& model, bool vertex);

/// Solves the reduced model, restores the answer, and expects it to be a proof for the original:
/// an optimum, both as a vertex whose basis needs no pivot and as an interior point, or a ray.
/// Returns the status.
Status expect_round_trip(const Model& model, const Presolved& presolved);

}  // namespace dikin::testing
