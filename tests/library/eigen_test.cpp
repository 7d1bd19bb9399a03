#include "dikin/eigen.hpp"

#include <gtest/gtest.h>

#include "tests/support/random_models.hpp"

namespace dikin {
namespace {

TEST(EigenConversion, TakesAnyStorageAndExpressions) {
  Eigen::SparseMatrix<double, Eigen::RowMajor> uncompressed(2, 3);
  uncompressed.insert(1, 2) = 5;
  uncompressed.insert(1, 0) = 4;
  uncompressed.insert(0, 1) = 3;
  EXPECT_EQ(from_eigen(uncompressed), testing::dense_matrix({{0, 3, 0}, {4, 0, 5}}));
  EXPECT_EQ(from_eigen(2 * uncompressed.transpose()),
            testing::dense_matrix({{0, 8}, {6, 0}, {0, 10}}));
}

TEST(EigenConversion, RoundTrips) {
  const Model model = testing::optimal_model(3).model;
  EXPECT_EQ(from_eigen(to_eigen(model.matrix)), model.matrix);
  EXPECT_EQ(from_eigen(to_eigen(model.cost)), model.cost);
}

}  // namespace
}  // namespace dikin
