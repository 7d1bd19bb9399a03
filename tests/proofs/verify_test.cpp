#include "dikin/verify.hpp"

#include <gmock/gmock.h>

#include <cmath>

#include "dikin/error.hpp"
#include "tests/proofs/small_models.hpp"

namespace dikin {
namespace {

using ::testing::Contains;
using ::testing::HasSubstr;

Claim solved_claim(const Model& model, const Options& options = {}) {
  const Result result = solve(model, options);
  return {result.status, result.objective, result.solution, result.certificate};
}

TEST(Verify, AcceptsEveryKindOfAnswer) {
  Options interior;
  interior.method = Method::barrier;
  interior.crossover = false;
  for (int seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Model lp = testing::maximising(testing::optimal_model(seed).model);
    const Model qp = testing::optimal_model(seed, {20, 30, 3, 0, 10}).model;
    const Model infeasible = testing::infeasible_model(seed);
    const Model unbounded = testing::unbounded_model(seed);
    EXPECT_EQ(verify(lp, solved_claim(lp)).proven, Status::optimal);
    EXPECT_EQ(verify(lp, solved_claim(lp, interior)).proven, Status::optimal);
    EXPECT_EQ(verify(qp, solved_claim(qp)).proven, Status::optimal);
    EXPECT_EQ(verify(infeasible, solved_claim(infeasible)).proven, Status::infeasible);
    EXPECT_EQ(verify(unbounded, solved_claim(unbounded)).proven, Status::unbounded);
    EXPECT_FALSE(verify(testing::optimal_model(seed).model, solved_claim(lp)).holds);
  }
}

TEST(Verify, RejectsAnyOneTamperedEntry) {
  const Model model = testing::optimal_model(3).model;
  Claim claim = solved_claim(model);
  Solution& solution = claim.solution;
  for (auto* values : {&solution.column_value, &solution.reduced_cost, &solution.row_activity,
                       &solution.row_dual}) {
    for (double& value : *values) {
      const double honest = value;
      for (const double forged : {honest + 0.01, std::nan("")}) {
        value = forged;
        EXPECT_FALSE(verify(model, claim).holds);
      }
      value = honest;
    }
  }
  for (Index j = 0; j < model.columns(); ++j) {
    if (model.column_lower[j] == model.column_upper[j]) continue;
    using enum BasisStatus;
    const BasisStatus honest = solution.basis.columns[j];
    for (const BasisStatus forged : {basic, lower, upper, zero}) {
      solution.basis.columns[j] = forged;
      EXPECT_EQ(verify(model, claim).holds, forged == honest);
    }
    solution.basis.columns[j] = honest;
  }
}

TEST(Verify, NamesTheWorstViolationAndWhatItCouldNotCheck) {
  Model model = testing::nonnegative_model({1, 1}, {{1, 0}, {0, 1}}, {1, 1}, {2, 2});
  model.row_names = {"near", "far"};
  Claim claim;
  claim.solution.column_value = {0.9, 7};
  const Verdict wrong = verify(model, claim);
  ASSERT_EQ(wrong.violations.size(), 2);
  EXPECT_EQ(wrong.violations[0].name, "row far");
  EXPECT_EQ(wrong.violations[0].amount, 5);

  claim.solution.column_value = {2, 2};
  const Verdict feasible = verify(model, claim);
  EXPECT_TRUE(feasible.holds);
  EXPECT_FALSE(feasible.proven);
  EXPECT_THAT(feasible.unchecked, Contains(HasSubstr("no duals")));
}

TEST(Verify, JudgesABasisAlone) {
  const Model model = testing::nonnegative_model({1}, {{1}}, {1}, {2});
  Claim claim;
  claim.solution.basis = {{BasisStatus::basic}, {BasisStatus::lower}};
  EXPECT_EQ(verify(model, claim).proven, Status::optimal);
  claim.solution.basis.rows = {BasisStatus::upper};
  EXPECT_FALSE(verify(model, claim).holds);
}

TEST(Verify, BelievesNoVerdictWithoutItsProof) {
  const Model model = testing::nonnegative_model({1}, {{1}}, {1}, {2});
  Claim claim;
  EXPECT_THROW(verify(model, claim), InputError);
  claim.certificate = {{1}, {1}};
  claim.solution.column_value = {1};
  for (const Status status : {Status::infeasible, Status::unbounded}) {
    claim.status = status;
    EXPECT_FALSE(verify(model, claim).holds);
  }
  claim.solution.column_value = {1, 1};
  EXPECT_THROW(verify(model, claim), InputError);
}

}  // namespace
}  // namespace dikin
