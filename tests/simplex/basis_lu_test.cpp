#include "solver/simplex/lu/basis_lu.hpp"

#include <gtest/gtest.h>

#include <Eigen/LU>
#include <numeric>
#include <random>
#include <set>

#include "solver/simplex/tableau/pivot_row.hpp"
#include "tests/support/random_models.hpp"

namespace dikin {
namespace {

SparseMatrix random_sparse(Index rows, Index columns, int per_column, std::mt19937& random) {
  std::vector<Triplet> entries;
  for (Index j = 0; j < columns; ++j) {
    for (int k = 0; k < per_column; ++k) {
      const double size = 0.5 + static_cast<double>(random() % 1000) / 500;
      entries.push_back({static_cast<Index>(random() % rows), j, random() % 2 ? size : -size});
    }
  }
  return SparseMatrix::from_triplets(rows, columns, entries);
}

std::vector<Index> first_variables(Index count) {
  std::vector<Index> variables(count);
  std::iota(variables.begin(), variables.end(), 0);
  return variables;
}

Eigen::VectorXd in_full(const WorkVector& vector) {
  Eigen::VectorXd full = Eigen::VectorXd::Zero(static_cast<Index>(vector.value.size()));
  for (const Index i : vector.nonzeros()) full[i] += vector[i];
  return full;
}

Eigen::VectorXd variable_column(const SparseMatrix& matrix, Index variable) {
  WorkVector column(matrix.rows);
  column.add_variable(matrix, variable, 1);
  return in_full(column);
}

/// Checks all four kinds of solve against Eigen's dense LU of the same basis.
void expect_solves(BasisLu& lu, const SparseMatrix& matrix, const std::vector<Index>& basic) {
  const Index rows = matrix.rows;
  ASSERT_EQ(std::set<Index>(basic.begin(), basic.end()).size(), rows);
  Eigen::MatrixXd basis(rows, rows);
  for (Index p = 0; p < rows; ++p) basis.col(p) = variable_column(matrix, basic[p]);
  const Eigen::PartialPivLU<Eigen::MatrixXd> oracle(basis);

  for (const Index stride : {rows, Index{1}}) {
    WorkVector x(rows);
    for (Index i = rows / 2 % stride; i < rows; i += stride) x.add(i, 1 + i % 3);
    WorkVector y = x;
    Eigen::VectorXd dense_x = in_full(x);
    Eigen::VectorXd dense_y = dense_x;
    const Eigen::VectorXd expected_x = oracle.solve(dense_x);
    const Eigen::VectorXd expected_y = oracle.transpose().solve(dense_y);
    lu.ftran(x);
    lu.btran(y);
    lu.ftran(std::span(dense_x.data(), rows));
    lu.btran(std::span(dense_y.data(), rows));
    EXPECT_TRUE(in_full(x).isApprox(expected_x, 1e-8));
    EXPECT_TRUE(in_full(y).isApprox(expected_y, 1e-8));
    EXPECT_TRUE(dense_x.isApprox(expected_x, 1e-8));
    EXPECT_TRUE(dense_y.isApprox(expected_y, 1e-8));
  }
}

TEST(BasisLu, SolvesLikeADenseLuThroughManyUpdates) {
  std::mt19937 random(1);
  // From nearly triangular, over a sparse nucleus, to one that needs the dense kernel.
  for (const auto& [rows, per_column] : {std::pair{7, 2}, {150, 2}, {120, 5}, {70, 40}}) {
    const SparseMatrix matrix = random_sparse(rows, 3 * rows, per_column, random);
    Context context;
    BasisLu lu(matrix, context);
    std::vector<Index> basic = first_variables(rows);
    lu.factorize(basic, 1e-6);
    expect_solves(lu, matrix, basic);

    WorkVector column(rows);
    WorkVector row(rows);
    while (lu.updates() < 2 * rows) {
      const auto entering = static_cast<Index>(random() % (matrix.columns + rows));
      if (std::count(basic.begin(), basic.end(), entering) > 0) continue;
      lu.ftran_entering(entering, column);
      Index position = 0;
      in_full(column).cwiseAbs().maxCoeff(&position);
      if (random() % 2 == 0) {
        lu.btran_leaving(position, row);
        ASSERT_NEAR(lu.entering_pivot(entering) / column[position], 1, 1e-9);
      }
      ASSERT_TRUE(lu.update(position, column[position]));
      basic[position] = entering;
    }
    expect_solves(lu, matrix, basic);
    EXPECT_GT(context.work(), 0);
  }
}

/// A ring of short lines, which has no singleton, with two full rows and two full columns.
SparseMatrix bordered_ring(Index order) {
  std::vector<Triplet> entries;
  for (Index k = 2; k < order; ++k) {
    entries.push_back({k, k, 1});
    entries.push_back({k + 1 < order ? k + 1 : 2, k, k % 3 == 0 ? 0.5 : -1.0});
    for (Index border = 0; border < 2; ++border) {
      entries.push_back({k, border, k % (3 + border) == 0 ? -1.0 : 1.0});
      entries.push_back({border, k, k % (5 + border) == 0 ? -0.25 : 0.25});
    }
  }
  return SparseMatrix::from_triplets(order, order, entries);
}

TEST(BasisLu, EliminatesPastLongLinesWithoutSearchingThem) {
  const auto work_for = [](Index order) {
    const SparseMatrix matrix = bordered_ring(order);
    Context context;
    BasisLu lu(matrix, context);
    std::vector<Index> basic = first_variables(order);
    EXPECT_TRUE(lu.factorize(basic).empty());
    const double work = context.work();
    if (order < 1000) expect_solves(lu, matrix, basic);
    return work;
  };
  EXPECT_LT(work_for(4000), 15 * work_for(400));
}

TEST(BasisLu, ReplacesDependentColumnsAndKeepsThePositionsOfTheRest) {
  const SparseMatrix matrix = testing::dense_matrix({{1, 2, 3}, {4, 5, 9}, {7, 8, 15}});
  Context context;
  BasisLu lu(matrix, context);
  std::vector<Index> basic = {0, 1, 2};
  const std::vector<Index> rejected = lu.factorize(basic);
  ASSERT_EQ(rejected.size(), 1);
  for (Index p = 0; p < 3; ++p) EXPECT_TRUE(p == rejected[0] ? basic[p] >= 3 : basic[p] == p);
  expect_solves(lu, matrix, basic);
}

TEST(BasisLu, MakesABasisOfTooFewOrTooManyColumns) {
  std::mt19937 random(2);
  for (const int per_column : {3, 30}) {
    const SparseMatrix matrix = random_sparse(40, 100, per_column, random);
    for (const Index count : {0, 30, 90, 140}) {
      Context context;
      BasisLu lu(matrix, context);
      std::vector<Index> basic = first_variables(count);
      const std::vector<Index> rejected = lu.factorize(basic);
      const auto kept =
          std::count_if(basic.begin(), basic.end(), [&](Index j) { return j < count; });
      EXPECT_EQ(kept + rejected.size(), count);
      expect_solves(lu, matrix, basic);
    }
  }
}

TEST(BasisLu, RefusesAnUpdateWithTheWrongPivot) {
  const SparseMatrix matrix = testing::dense_matrix({{2, 1}, {1, 3}});
  Context context;
  BasisLu lu(matrix, context);
  std::vector<Index> basic;
  lu.factorize(basic);
  WorkVector column(2);
  lu.ftran_entering(0, column);
  EXPECT_FALSE(lu.update(0, 1.001 * column[0]));
}

TEST(PivotRow, MultipliesThePricedVariablesAtEveryDensity) {
  std::mt19937 random(3);
  const SparseMatrix matrix = random_sparse(60, 400, 20, random);
  Context context;
  PivotRow row(matrix, context);
  // The copy by columns is built only after several dense products.
  for (int round = 0; round < 50; ++round) {
    const Index stride = 60 >> std::min(round, 5);
    for (Index j = 0; j < 460; ++j) row.set_priced(j, random() % 4 != 0);
    WorkVector rho(60);
    for (Index i = 0; i < 60; i += stride) rho.add(i, 1 + i);
    row.compute(rho);
    std::vector<double> found(460);
    for (std::size_t k = 0; k < row.values().size(); ++k) {
      found[row.variables()[k]] += row.values()[k];
    }
    const Eigen::VectorXd full = in_full(rho);
    for (Index j = 0; j < 460; ++j) {
      const double expected = row.priced(j) ? full.dot(variable_column(matrix, j)) : 0;
      EXPECT_NEAR(found[j], expected, 1e-10);
    }
  }
}

}  // namespace
}  // namespace dikin
