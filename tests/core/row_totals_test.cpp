#include "solver/linalg/basic/row_totals.hpp"

#include <gtest/gtest.h>

#include "solver/linalg/basic/sparse.hpp"

namespace dikin {
namespace {

TEST(RowTotals, CountEachEntryOnceHoweverTheColumnsAreShared) {
  constexpr Index kRows = 50;
  ThreadPool pool(3);
  for (const Index columns : {0, 1, 40, 3000, 30000}) {
    SparseMatrix matrix;
    matrix.rows = kRows;
    std::vector<double> x;
    for (Index j = 0; j < columns; ++j) {
      for (Index i = j % 7; i < kRows && j % 5 != 4; i += 11) matrix.push(i, 1 + (i + j) % 3);
      matrix.end_column();
      x.push_back(1 + j);
    }
    const std::vector<double> totals = row_totals<double>(
        pool, matrix, [&](double& total, Index j, double value) { total += value * x[j]; },
        [](double& total, double other) { total += other; });
    EXPECT_EQ(totals, multiply(matrix, x)) << columns;
  }
}

}  // namespace
}  // namespace dikin
