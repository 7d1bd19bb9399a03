#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <string>
#include <vector>

#include "dikin/dikin.h"

namespace {

using ::testing::DoubleNear;
using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// Minimise -30x - 50y subject to x + 2y <= 40 and 3x + 2y <= 60.
class CInterface : public ::testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(load({0, 3, 5}, {1, 0, 1, 0, 1}), DIKIN_OK); }
  void TearDown() override {
    dikin_result_free(result);
    dikin_free(problem);
  }

  /// The first column is unsorted, and its 3 comes as 1 + 2.
  int load(std::array<int64_t, 3> start, std::array<int32_t, 5> index) {
    const double cost[] = {-30, -50}, zero[] = {0, 0}, value[] = {1, 1, 2, 2, 2};
    const double up[] = {INFINITY, INFINITY}, down[] = {-INFINITY, -INFINITY}, side[] = {40, 60};
    return dikin_load(problem, 2, 2, cost, zero, up, down, side, start.data(), index.data(), value);
  }
  int solve() {
    dikin_result_free(result);
    EXPECT_EQ(dikin_solve(problem, &result), DIKIN_OK) << dikin_error_message(problem);
    return dikin_result_status(result);
  }
  std::vector<double> vector(int which) {
    int32_t length = -1;
    const double* values = dikin_result_vector(result, which, &length);
    return {values, values + length};
  }
  void expect_refusal(int code, const std::string& cause) {
    EXPECT_EQ(code, DIKIN_INVALID_INPUT);
    EXPECT_THAT(dikin_error_message(problem), HasSubstr(cause));
  }

  dikin_problem* problem = dikin_create();
  dikin_result* result = nullptr;
};

TEST_F(CInterface, GivesTheTableau) {
  dikin_tableau* tableau = nullptr;
  expect_refusal(dikin_create_tableau(problem, &tableau, nullptr), "needs a basis");
  solve();
  std::array<int32_t, 2> basic{};
  ASSERT_EQ(dikin_create_tableau(problem, &tableau, basic.data()), DIKIN_OK);
  EXPECT_THAT(basic, ElementsAre(0, 1));
  std::array<double, 4> row{};
  EXPECT_EQ(dikin_tableau_line(problem, tableau, DIKIN_TABLEAU_ROW, 0, row.data()), DIKIN_OK);
  EXPECT_THAT(row, ElementsAre(1, 0, DoubleNear(0.5, 1e-12), DoubleNear(-0.5, 1e-12)));
  expect_refusal(dikin_tableau_line(problem, tableau, 4, 0, row.data()), "not a dikin_line");
  dikin_tableau_free(tableau);
}

TEST_F(CInterface, SolvesABatch) {
  std::vector<dikin_edit> edits(40);
  for (int k = 0; k < 40; ++k) edits[k] = {k, DIKIN_ROW_UPPER, 0, 20.0 + k};
  std::array<dikin_result*, 40> results{};
  expect_refusal(dikin_solve_batch(problem, 39, 40, edits.data(), results.data()),
                 "no scenario 39");
  ASSERT_EQ(dikin_set_option(problem, "threads", "3"), DIKIN_OK);
  ASSERT_EQ(dikin_solve_batch(problem, 40, 40, edits.data(), results.data()), DIKIN_OK);
  for (int k = 0; k < 40; ++k) {
    EXPECT_NEAR(dikin_result_objective(results[k]), -600 - 22.5 * k, 1e-9);
    dikin_result_free(results[k]);
  }
}

TEST_F(CInterface, StartsTheFirstOrderMethodFromAPoint) {
  const std::array<double, 2> values{3, 4};
  ASSERT_EQ(dikin_set_option(problem, "method", "pdhg"), DIKIN_OK);
  ASSERT_EQ(dikin_set_option(problem, "iteration_limit", "0"), DIKIN_OK);
  ASSERT_EQ(dikin_set_start_point(problem, values.data(), nullptr), DIKIN_OK);
  ASSERT_EQ(solve(), DIKIN_ITERATION_LIMIT);
  EXPECT_THAT(vector(DIKIN_COLUMN_VALUE), ElementsAre(3, 4));
  ASSERT_EQ(dikin_set_start_point(problem, nullptr, nullptr), DIKIN_OK);
  ASSERT_EQ(solve(), DIKIN_ITERATION_LIMIT);
  EXPECT_THAT(vector(DIKIN_COLUMN_VALUE), ElementsAre(0, 0));
}

TEST_F(CInterface, GivesValuesDualsAndABasis) {
  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  EXPECT_NEAR(dikin_result_objective(result), -1050, 1e-9);
  EXPECT_THAT(vector(DIKIN_COLUMN_VALUE), ElementsAre(DoubleNear(10, 1e-9), DoubleNear(15, 1e-9)));
  EXPECT_THAT(vector(DIKIN_ROW_DUAL), ElementsAre(DoubleNear(-22.5, 1e-9), DoubleNear(-2.5, 1e-9)));
  EXPECT_THAT(vector(DIKIN_DUAL_RAY), ElementsAre());

  std::array<int, 2> columns{}, rows{};
  ASSERT_EQ(dikin_result_basis(result, columns.data(), rows.data()), 1);
  EXPECT_THAT(columns, ElementsAre(DIKIN_BASIC, DIKIN_BASIC));
  EXPECT_THAT(rows, ElementsAre(DIKIN_UPPER, DIKIN_UPPER));

  ASSERT_EQ(dikin_set_basis(problem, rows.data(), columns.data()), DIKIN_OK);
  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  EXPECT_GE(dikin_result_iterations(result, DIKIN_SIMPLEX), 2);
}

TEST_F(CInterface, ProvesInfeasibilityAfterAnEdit) {
  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  ASSERT_EQ(dikin_set_column_bounds(problem, 0, 100, INFINITY), DIKIN_OK);
  ASSERT_EQ(solve(), DIKIN_INFEASIBLE);
  EXPECT_TRUE(std::isnan(dikin_result_objective(result)));
  EXPECT_EQ(vector(DIKIN_DUAL_RAY).size(), 2U);
}

TEST_F(CInterface, SolvesAQuadraticProgram) {
  const int32_t diagonal[] = {0, 1};
  const double curvature[] = {10, 10};
  ASSERT_EQ(dikin_set_hessian(problem, 2, diagonal, diagonal, curvature), DIKIN_OK);
  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  EXPECT_THAT(vector(DIKIN_COLUMN_VALUE), ElementsAre(DoubleNear(3, 1e-5), DoubleNear(5, 1e-5)));
  std::vector<int> sides(2, -1);
  ASSERT_EQ(dikin_result_active_set(result, sides.data(), nullptr), 1);
  EXPECT_THAT(sides, ElementsAre(DIKIN_INACTIVE, DIKIN_INACTIVE));
}

TEST_F(CInterface, ReadsAFileWithItsNames) {
  ASSERT_EQ(dikin_read(problem, "examples/farm.lp"), DIKIN_OK);
  const char* name = nullptr;
  ASSERT_EQ(dikin_get_row_name(problem, 0, &name), DIKIN_OK);
  EXPECT_STREQ(name, "total");
  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  EXPECT_NEAR(dikin_result_objective(result), 346596, 1e-6);
}

TEST_F(CInterface, CallbacksListenAndCancel) {
  ASSERT_EQ(dikin_set_option(problem, "method", "mehrotra"), DIKIN_OK);
  ASSERT_EQ(dikin_set_option(problem, "presolve", "off"), DIKIN_OK);
  std::string log;
  dikin_set_log_callback(
      problem, [](void* text, int, const char* line) { *static_cast<std::string*>(text) += line; },
      &log);
  dikin_set_progress_callback(
      problem, [](void*, const dikin_progress* now) { return now->iteration < 1 ? 1 : 0; },
      nullptr);
  EXPECT_EQ(solve(), DIKIN_INTERRUPTED);
  EXPECT_FALSE(log.empty());

  dikin_set_progress_callback(problem, nullptr, nullptr);
  dikin_interrupt(problem);
  EXPECT_EQ(solve(), DIKIN_INTERRUPTED);
  EXPECT_EQ(solve(), DIKIN_OPTIMAL);
}

TEST_F(CInterface, NamesTheCauseOfBadInputAndLosesNothing) {
  const int unknown_status[] = {0, 9};
  expect_refusal(load({0, 3, 2}, {1, 0, 1, 0, 1}), "start must rise");
  expect_refusal(load({0, 3, 5}, {1, 0, 2, 0, 1}), "2");
  expect_refusal(dikin_add_row(problem, 0, 1, 1, nullptr, nullptr, nullptr), "NULL");
  expect_refusal(dikin_add_column(problem, NAN, 0, 1, 0, nullptr, nullptr, nullptr), "nan");
  expect_refusal(dikin_remove_rows(problem, -1, nullptr), "negative length");
  expect_refusal(dikin_set_cost(problem, 2, 1), "no column 2");
  expect_refusal(dikin_set_sense(problem, 0), "DIKIN_MINIMIZE");
  expect_refusal(dikin_set_option(problem, "speed", "high"), "no option 'speed'");
  expect_refusal(dikin_set_option(problem, "threads", "2x"), "'2x'");
  expect_refusal(dikin_set_option(problem, "tolerance", "-1"), "tolerance");
  expect_refusal(dikin_set_basis(problem, unknown_status, unknown_status), "9 is not");
  expect_refusal(dikin_read(problem, "absent.mps"), "absent.mps");
  expect_refusal(dikin_solve(problem, nullptr), "result is NULL");
  EXPECT_EQ(dikin_set_cost(nullptr, 0, 1), DIKIN_INVALID_INPUT);
  EXPECT_EQ(dikin_result_status(nullptr), -1);

  ASSERT_EQ(solve(), DIKIN_OPTIMAL);
  EXPECT_NEAR(dikin_result_objective(result), -1050, 1e-9);
}

}  // namespace
