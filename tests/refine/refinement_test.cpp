// Models that double precision alone gets wrong. The rational solver or a formula is the judge.
#include <gmock/gmock.h>

#include <string>

#include "dikin/exact.hpp"
#include "dikin/io.hpp"
#include "dikin/problem.hpp"
#include "dikin/verify.hpp"
#include "solver/refine/iterative_refinement.hpp"
#include "solver/transform/transformed.hpp"
#include "tests/refine/models.hpp"
#include "tests/refine/routes.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

Model reported(const std::string& name) {
  return read_model("tests/refine/data/solve-" + name + ".mps");
}

double exact_optimum(const Model& model) {
  const ExactResult exact = solve_exact(model);
  EXPECT_EQ(exact.proof.status, Status::optimal);
  return exact.result.objective.value_or(NAN);
}

TEST(Refinement, SolvesWhatUsersReported) {
  expect_answer(reported("l1-fit-raw-years"), Status::optimal, 34.8605191663);
  expect_answer(reported("minimax-fit-raw-years"), Status::optimal, 276.552050945);
  expect_answer(reported("minimax-fit-no-presolve"), Status::optimal, 2.28531750156);
  expect_answer(reported("far-optimum-wedge"), Status::optimal, 2.74877906944e14);
  expect_answer(reported("far-optimum-growth"), Status::optimal, 5.53853446095e14);
  for (const char* name :
       {"transport-short-by-one", "infeasible-beside-large-rhs", "infeasible-beside-large-bound"}) {
    expect_answer(reported(name), Status::infeasible);
  }
}

TEST(Refinement, FitsOnRawYearsAgreeWithFitsOnCentredOnes) {
  for (std::uint64_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const int degree = 3 + static_cast<int>(seed % 2);
    const double optimum = exact_optimum(polynomial_fit(seed, degree, -12, 1));
    expect_answer(polynomial_fit(seed, degree, 1990, 1), Status::optimal, optimum);
    expect_answer(polynomial_fit(seed, degree, 1990 * 0x1p-11, 0x1p-11), Status::optimal, optimum);
  }
}

TEST(Refinement, NearlyParallelRowsMeet) {
  for (const double slope : {0x1p-24, 0x1p-32, 0x1p-40, 0x1p-44}) {
    SCOPED_TRACE(slope);
    expect_answer(wedge(slope), Status::optimal, 1 / slope);
  }
  expect_answer(wedge(0), Status::infeasible);
}

TEST(Refinement, RowsThatAreParallelInDecimalsDoNotMeet) {
  Problem problem;
  const Index x = problem.add_column(0, -kInfinity, kInfinity);
  const Index y = problem.add_column(0, -kInfinity, kInfinity);
  problem.add_row(1, kInfinity, {{x, 0.1}, {y, 0.7}});
  problem.add_row(-kInfinity, 2, {{x, 0.3}, {y, 2.1}});
  expect_answer(problem.model(), Status::infeasible);
}

TEST(Refinement, ObeysThePivotLimit) {
  const Model model = polynomial_fit(0, 4, 1990, 1);
  Options options;
  options.iteration_limit = 2;
  Context context(options);
  const Candidate start({Status::numerical_trouble, resting_point(model), {}, {}});
  EXPECT_EQ(refine_basis(model, start, {}, arithmetic_of(double()), context).status,
            Status::iteration_limit);
  EXPECT_EQ(context.budget().iterations.simplex, 2);
}

TEST(Refinement, VerifyRefusesAVertexThatHidesAGain) {
  const Model model = polynomial_fit(1, 4, 1990, 1);
  Model cubic = model;
  cubic.column_lower[4] = cubic.column_upper[4] = 0;
  Claim claim;
  claim.solution.basis = solve(cubic).solution.basis;
  claim.solution.basis.columns[4] = BasisStatus::zero;
  ASSERT_GT(exact_optimum(cubic), exact_optimum(model) + 0.01);
  EXPECT_FALSE(verify(model, claim).holds);
  claim.solution = solve(model).solution;
  EXPECT_TRUE(verify(model, claim).holds);
}

TEST(Tolerances, RoundedThirdsAreFeasibleAndTheViolationIsStated) {
  for (const Options& options : all_routes()) {
    const Result result = solve(thirds(0.33333333), options);
    ASSERT_EQ(to_string(result.status), "optimal");
    EXPECT_NEAR(result.objective.value_or(NAN), 2, 1e-6);
    EXPECT_GT(result.largest_violation.amount, 2e-9);
    EXPECT_LT(result.largest_violation.amount, 5e-7);
    EXPECT_TRUE(result.largest_violation.row || result.largest_violation.column);
  }
}

TEST(Tolerances, PresolveToleratesWhatTheSimplexDoes) {
  Model model = thirds(0.33333333);
  model.column_lower = model.column_upper;
  EXPECT_EQ(to_string(solve(model).status), "optimal");
}

TEST(Tolerances, TheFeasibilityToleranceMovesTheVerdictBothWays) {
  for (Options options : all_routes()) {
    EXPECT_EQ(to_string(solve(thirds(0.3333), options).status), "infeasible");
    options.feasibility_tolerance = 1e-3;
    const Result loose = solve(thirds(0.3333), options);
    EXPECT_EQ(to_string(loose.status), "optimal");
    EXPECT_LE(loose.largest_violation.amount, 1e-3);
    options.feasibility_tolerance = 1e-10;
    EXPECT_TRUE(shows_infeasible(thirds(0.33333333), solve(thirds(0.33333333), options)));
  }
}

TEST(Tolerances, TheOptimalityToleranceWaivesASmallGain) {
  const Model model = [] {
    Problem problem;
    problem.add_row(-kInfinity, 1,
                    {{problem.add_column(-1), 1}, {problem.add_column(-1 - 5e-8), 1}});
    return problem.model();
  }();
  using enum BasisStatus;
  Options options;
  options.basis = {{basic, lower}, {upper}};
  EXPECT_EQ(solve(model, options).objective, -1 - 5e-8);
  options.optimality_tolerance = 1e-5;
  EXPECT_EQ(solve(model, options).objective, -1);
}

}  // namespace
}  // namespace dikin::testing
