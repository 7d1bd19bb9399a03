#include <fmt/format.h>
#include <gmock/gmock.h>

#include <numeric>
#include <random>

#include "dikin/error.hpp"
#include "dikin/problem.hpp"
#include "dikin/solve.hpp"
#include "dikin/verify.hpp"
#include "solver/linalg/kkt/convexity.hpp"
#include "tests/quadratic/optimality.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::UnorderedElementsAre;

Convexity assess(const Rows& rows) {
  Context context;
  return assess_convexity(dense_matrix(rows), 1, context);
}

/// Of rank 4, with each entry printed to this many digits.
Rows printed_covariance(int order, int digits) {
  std::mt19937 random(order);
  Rows loadings(order, std::vector<double>(4));
  for (auto& row : loadings) {
    for (double& entry : row) entry = static_cast<double>(random()) / 1e10 - 0.1;
  }
  Rows rows(order, std::vector<double>(order));
  for (int i = 0; i < order; ++i) {
    for (int j = 0; j < order; ++j) {
      const double entry =
          std::inner_product(loadings[i].begin(), loadings[i].end(), loadings[j].begin(), 0.0);
      rows[i][j] = std::stod(fmt::format("{:.{}g}", entry, digits));
    }
  }
  return rows;
}

/// The least variance of holdings that sum to 1.
Model least_variance(const Rows& covariance, double least_holding) {
  Model model;
  model.hessian = dense_matrix(covariance);
  model.cost.resize(covariance.size());
  model.matrix = dense_matrix({std::vector<double>(covariance.size(), 1)});
  model.row_lower = model.row_upper = {1};
  model.column_lower.assign(covariance.size(), least_holding);
  model.column_upper.assign(covariance.size(), kInfinity);
  return model;
}

TEST(Convexity, ASemidefiniteQNeedsNoShift) {
  for (const Rows& rows : {Rows{{1, 3}, {3, 9}}, printed_covariance(60, 17)}) {
    EXPECT_EQ(assess(rows).shift, 0);
    EXPECT_TRUE(assess(rows).concave_columns.empty());
  }
}

TEST(Convexity, AllowsForThePrintedDigits) {
  for (const int order : {10, 80}) {
    for (int digits = 5; digits <= 10; ++digits) {
      const Convexity convexity = assess(printed_covariance(order, digits));
      EXPECT_TRUE(convexity.concave_columns.empty());
      EXPECT_GT(convexity.shift, 0);
      EXPECT_LT(convexity.shift, 10 * order * std::pow(10.0, -digits));
    }
    EXPECT_FALSE(assess(printed_covariance(order, 3)).concave_columns.empty());
  }
}

TEST(Convexity, FindsColumnsOfNegativeCurvature) {
  const auto columns = [](const Rows& rows) { return assess(rows).concave_columns; };
  EXPECT_THAT(columns({{1e9, 0}, {0, -1e-9}}), UnorderedElementsAre(1));
  EXPECT_THAT(columns({{0, 1e-9}, {1e-9, 1}}), UnorderedElementsAre(0, 1));
  EXPECT_THAT(columns({{1, 0.1, 3.001}, {0.1, 5, 0.3}, {3.001, 0.3, 9}}),
              UnorderedElementsAre(0, 2));
  EXPECT_THAT(columns({{1, 1.000012345}, {1.000012345, 1}}), UnorderedElementsAre(0, 1));
  EXPECT_THAT(columns({{1, -0.6, 0, -0.6}, {-0.6, 1, 0, -0.6}, {0, 0, 1, 0}, {-0.6, -0.6, 0, 1}}),
              UnorderedElementsAre(0, 1, 3));
}

TEST(Convexity, TheRefusalNamesThem) {
  Model model = least_variance({{1, 0, 2}, {0, 1, 0}, {2, 0, 1}}, 0);
  model.column_names = {"gold", "bonds", "silver"};
  EXPECT_THAT([&] { solve(model); },
              ::testing::ThrowsMessage<InputError>(::testing::AllOf(
                  HasSubstr("gold"), HasSubstr("silver"), ::testing::Not(HasSubstr("bonds")))));
}

TEST(Convexity, ARoundedCovarianceIsSolvedAsGivenOverASimplex) {
  for (const int order : {10, 30}) {
    const Model model = least_variance(printed_covariance(order, 6), 0);
    const Result rounded = solve(model);
    expect_exact_optimum(model, rounded);
    EXPECT_EQ(rounded.message, "");
    EXPECT_NEAR(rounded.objective.value_or(NAN),
                solve(least_variance(printed_covariance(order, 17), 0)).objective.value_or(NAN),
                1e-6);
  }
}

TEST(Convexity, WithShortSalesItIsRefusedUnlessConvexified) {
  for (const double least_holding : {-1e4, -kInfinity}) {
    const Model model = least_variance(printed_covariance(30, 6), least_holding);
    Problem problem(model);
    const auto is_refused = ::testing::ThrowsMessage<InputError>(HasSubstr("--convexify"));
    EXPECT_THAT([&] { problem.solve(); }, is_refused);
    Options options;
    options.convexify = true;
    const Result nearest = problem.solve(options);
    ASSERT_EQ(nearest.status, Status::optimal);
    EXPECT_THAT(nearest.message, HasSubstr("nearest convex model"));
    EXPECT_NEAR(nearest.objective.value_or(NAN), 0, 1e-6);
    EXPECT_THAT([&] { problem.solve(); }, is_refused);

    const Claim claim{nearest.status, nearest.objective, nearest.solution, {}};
    EXPECT_TRUE(verify(model, claim, kVerifyTolerance, options).holds);
    EXPECT_FALSE(verify(model, claim).holds);
  }
}

TEST(Convexity, ASaddleIsNoOptimum) {
  Model model;
  model.cost = {0, 0};
  model.hessian = dense_matrix({{1, 1.00001}, {1.00001, 1}});
  model.matrix.end_column();
  model.matrix.end_column();
  model.column_lower = {-1e4, -1e4};
  model.column_upper = {1e4, 1e4};
  EXPECT_THROW(solve(model), InputError);
  EXPECT_FALSE(verify(model, {Status::optimal, 0.0, {{0, 0}, {}, {}, {}, {}}, {}}).holds);
}

}  // namespace
}  // namespace dikin::testing
