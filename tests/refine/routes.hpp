#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "tests/support/ray_judge.hpp"

namespace dikin::testing {

/// The ways to an answer that promise one: every method that may go on, with and without presolve.
inline std::vector<Options> all_routes() {
  std::vector<Options> routes;
  for (const bool presolve : {true, false}) {
    for (const auto& [method, crossover] : {std::pair(Method::automatic, true),
                                            {Method::automatic, false},
                                            {Method::barrier, true},
                                            {Method::primal_simplex, true}}) {
      Options& options = routes.emplace_back();
      options.method = method;
      options.crossover = crossover;
      options.presolve = presolve;
      options.threads = 1;
    }
  }
  return routes;
}

/// Solves by every route. A vertex must have the objective to 1e-9, an interior point to 1e-6.
inline void expect_answer(const Model& model, Status status, double objective = 0) {
  for (const Options& options : all_routes()) {
    SCOPED_TRACE(::testing::Message() << to_string(options.method) << ", crossover "
                                      << options.crossover << ", presolve " << options.presolve);
    const Result result = solve(model, options);
    if (status == Status::infeasible) {
      EXPECT_TRUE(shows_infeasible(model, result));
    } else if (status == Status::unbounded) {
      EXPECT_TRUE(shows_unbounded(model, result));
    } else {
      EXPECT_EQ(to_string(result.status), "optimal");
      EXPECT_NEAR(result.objective.value_or(NAN), objective,
                  (options.crossover ? 1e-9 : 1e-6) * (1 + std::abs(objective)));
    }
  }
}

}  // namespace dikin::testing
