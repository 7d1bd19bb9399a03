#include <gtest/gtest.h>

#include "solver/barrier/barrier.hpp"
#include "tests/barrier/prepared.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

InteriorOutcome run_with(double avoidable_work, std::int64_t iteration_limit = 100) {
  Prepared problem(optimal_model(1, {.rows = 60, .columns = 90}).model);
  BarrierOptions options;
  options.tolerance = 1e-4;
  options.iteration_limit = iteration_limit;
  options.avoidable_work = [=](const Outcome& /*claim*/) { return avoidable_work; };
  return run_barrier(problem.form, problem.kkt, options, problem.context);
}

TEST(ExtraIterations, GoesOnForAFewIterationsIfThatSavesWork) {
  const InteriorOutcome plain = run_with(0);
  const InteriorOutcome sharp = run_with(kInfinity);
  EXPECT_EQ(sharp.outcome.status, Status::optimal);
  EXPECT_LT(sharp.error, plain.error / 100);
  EXPECT_LE(sharp.outcome.iterations.barrier, plain.outcome.iterations.barrier + 4);
}

TEST(ExtraIterations, KeepsTheOptimumAtTheIterationLimit) {
  const std::int64_t needed = run_with(0).outcome.iterations.barrier;
  const InteriorOutcome limited = run_with(kInfinity, needed + 1);
  EXPECT_EQ(limited.outcome.status, Status::optimal);
  EXPECT_EQ(limited.outcome.iterations.barrier, needed + 1);
}

}  // namespace
}  // namespace dikin::testing
