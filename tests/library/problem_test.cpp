#include "dikin/problem.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cmath>
#include <random>
#include <thread>

#include "dikin/error.hpp"
#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin {
namespace {

using testing::dense_matrix;
using ::testing::ElementsAre;

Problem two_by_two() {
  Problem problem;
  problem.add_column(-30);
  problem.add_column(-50);
  problem.add_row(-kInfinity, 40, {{0, 1}, {1, 2}});
  problem.add_row(-kInfinity, 60, {{0, 3}, {1, 2}});
  return problem;
}

TEST(Problem, SumsTermsAndKeepsTheLastCoefficient) {
  Problem problem = two_by_two();
  problem.add_row(0, 1, {{1, 4}, {0, 7}, {1, 1}});
  problem.add_column(1, 0, 1, {{2, 9}, {0, 1}, {0, -1}});
  problem.set_coefficient(0, 0, 8);
  problem.set_coefficient(0, 0, 6);
  EXPECT_EQ(problem.model().matrix, dense_matrix({{6, 2, 0}, {3, 2, 0}, {7, 5, 9}}));

  problem.set_coefficient(1, 0, 0);
  problem.set_coefficient(1, 2, 4);
  EXPECT_EQ(problem.model().matrix, dense_matrix({{6, 2, 0}, {0, 2, 4}, {7, 5, 9}}));
}

TEST(Problem, RemovalRenumbersEverything) {
  Model model = two_by_two().model();
  model.integer_columns = {0, 1};
  model.hessian = dense_matrix({{2, 1}, {1, 3}});
  Problem problem(model);
  problem.add_column(7, 1, 2, {{1, 5}}, "last");
  problem.remove_columns({0, 0});
  problem.remove_rows({0});

  const Model& edited = problem.model();
  EXPECT_EQ(edited.matrix, dense_matrix({{2, 5}}));
  EXPECT_EQ(edited.hessian, dense_matrix({{3, 0}, {0, 0}}));
  EXPECT_THAT(edited.cost, ElementsAre(-50, 7));
  EXPECT_THAT(edited.row_upper, ElementsAre(60));
  EXPECT_THAT(edited.column_names, ElementsAre("C2", "last"));
  EXPECT_THAT(edited.integer_columns, ElementsAre(0));
}

TEST(Problem, ABadEditChangesNothing) {
  Problem problem = two_by_two();
  const Model before = problem.model();
  const double nan = std::nan("");
  EXPECT_THROW(problem.add_row(0, 1, {{0, 1}, {2, 1}}), InputError);
  EXPECT_THROW(problem.add_row(nan, 1), InputError);
  EXPECT_THROW(problem.add_column(kInfinity), InputError);
  EXPECT_THROW(problem.add_column(0, 0, 1, {{0, 1e308}, {0, 1e308}}), InputError);
  EXPECT_THROW(problem.set_cost(-1, 0), InputError);
  EXPECT_THROW(problem.set_row_bounds(2, 0, 1), InputError);
  EXPECT_THROW(problem.set_coefficient(0, 0, nan), InputError);
  EXPECT_THROW(problem.remove_rows({0, 2}), InputError);
  EXPECT_THROW(problem.set_hessian(dense_matrix({{1, 1}, {0, 1}})), InputError);
  EXPECT_THROW(problem.set_basis({std::vector(3, BasisStatus::basic), {}}), InputError);
  EXPECT_EQ(problem.model(), before);
}

TEST(Problem, ResolvesFromTheLastBasis) {
  Problem problem = two_by_two();
  ASSERT_EQ(problem.solve().status, Status::optimal);
  EXPECT_EQ(problem.solve().iterations.simplex, 0);

  problem.add_row(0, kInfinity, {{0, 1}, {1, -1}});
  const Result result = problem.solve();
  ASSERT_EQ(result.status, Status::optimal);
  EXPECT_NEAR(*result.objective, -960, 1e-9);
  EXPECT_EQ(result.iterations.barrier, 0);
  EXPECT_EQ(result.iterations.simplex, 1);

  Options interior;
  interior.method = Method::barrier;
  EXPECT_EQ(problem.solve(interior).status, Status::optimal);
}

void edit_at_random(Problem& problem, std::mt19937& random) {
  const auto row = static_cast<Index>(random() % problem.rows());
  const auto column = static_cast<Index>(random() % problem.columns());
  const double number = static_cast<double>(random() % 9) - 4;
  switch (random() % 8) {
    case 0:
      return problem.set_cost(column, number);
    case 1:
      return problem.set_column_bounds(column, -kInfinity, number);
    case 2:
      return problem.set_row_bounds(row, -kInfinity, kInfinity);
    case 3:
      return problem.set_coefficient(row, column, number);
    case 4:
      return problem.remove_rows({row});
    case 5:
      return problem.remove_columns({column});
    case 6:
      problem.add_row(number, kInfinity, {{column, 1}, {0, 2}});
      return;
    default:
      problem.add_column(number, -1, 1, {{row, 1}});
  }
}

TEST(Problem, WarmSolvesAgreeWithColdOnes) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    std::mt19937 random(seed);
    Problem problem(testing::optimal_model(seed).model);
    for (int edit = 0; edit < 6; ++edit) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", edit " << edit);
      const Result warm = problem.solve();
      const Result cold = solve(problem.model());
      ASSERT_TRUE(is_proven(warm.status));
      ASSERT_EQ(warm.status, cold.status);
      EXPECT_NEAR(warm.objective.value_or(0), cold.objective.value_or(0), 1e-6);
      edit_at_random(problem, random);
    }
  }
}

TEST(Problem, SolvesInDifferentThreadsDoNotInterfere) {
  const Model model = testing::optimal_model(1, {.rows = 100, .columns = 200}).model;
  Options options;
  options.method = Method::barrier;
  const Result alone = solve(model, options);
  std::vector<Result> results(4);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (Result& result : results) {
      threads.emplace_back([&] { result = Problem(model).solve(options); });
    }
  }
  for (const Result& result : results) {
    EXPECT_EQ(result.solution.column_value, alone.solution.column_value);
  }
}

}  // namespace
}  // namespace dikin
