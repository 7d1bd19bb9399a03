#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "solver/linalg/basic/sparse.hpp"
#include "solver/model/validate.hpp"
#include "solver/transform/scaling/scaling.hpp"
#include "tests/support/small_models.hpp"

namespace dikin::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(SparseMatrix, SortsTripletsAndSumsRepeats) {
  const std::vector<Triplet> entries = {{1, 1, 2}, {0, 1, 3}, {1, 0, 4}, {1, 1, 5}};
  EXPECT_EQ(SparseMatrix::from_triplets(2, 2, entries), dense_matrix({{0, 3}, {4, 7}}));
  EXPECT_THROW(SparseMatrix::from_triplets(1, 2, entries), InputError);
}

TEST(SparseMatrix, Multiplies) {
  const SparseMatrix matrix = dense_matrix({{1, 0, 2}, {0, 3, 4}});
  EXPECT_EQ(multiply(matrix, std::vector{1.0, 2.0, 3.0}), (std::vector{7.0, 18.0}));
  EXPECT_EQ(multiply_transposed(matrix, std::vector{1.0, 2.0}), (std::vector{1.0, 6.0, 10.0}));
}

TEST(Names, RoundTripAndListTheChoices) {
  EXPECT_EQ(from_string<Method>(to_string(Method::dual_simplex)), Method::dual_simplex);
  EXPECT_THAT([] { from_string<Ordering>("best"); },
              ThrowsMessage<InputError>(HasSubstr("auto, amd, metis")));
}

TEST(Validate, NamesTheFault) {
  const auto expect_fault = [](void (*damage)(Model&), const char* message) {
    Model model = textbook_model();
    damage(model);
    EXPECT_THAT([&] { validate(model); }, ThrowsMessage<InputError>(HasSubstr(message)));
  };
  EXPECT_NO_THROW(validate(textbook_model()));
  expect_fault([](Model& m) { m.cost.pop_back(); }, "cost has 1 entries");
  expect_fault([](Model& m) { m.cost[1] = kInfinity; }, "cost[1]");
  expect_fault([](Model& m) { m.row_upper[2] = NAN; }, "row_upper[2] is NaN");
  expect_fault([](Model& m) { m.matrix.index[1] = 3; }, "out of range");
  expect_fault([](Model& m) { m.matrix.index[1] = 0; }, "unsorted or repeated");
  expect_fault([](Model& m) { m.matrix.start.clear(); }, "column starts");
  expect_fault([](Model& m) { m.hessian = dense_matrix({{1, 1}, {0, 1}}); }, "not symmetric");
}

TEST(Scaling, BringsTheLargestEntriesNearOneWithoutRounding) {
  Model model = textbook_model();
  model.matrix = dense_matrix({{3e6, 2e2}, {1e-1, 0}, {0, 7e-9}});
  const Scaling scaling(model);
  const Model scaled = scaling.apply(model);
  for (const SparseMatrix& lines : {scaled.matrix, transpose(scaled.matrix)}) {
    for (Index k = 0; k < lines.columns; ++k) {
      const auto first = lines.value.begin() + lines.start[k];
      EXPECT_NEAR(std::log2(*std::max_element(first, first + lines.length(k))), 0, 1);
    }
  }
  Solution point{{0.3, 0.7}, {}, {}, {}, {}};
  point.row_activity = multiply(scaled.matrix, point.column_value);
  const Solution restored = scaling.restore(point);
  EXPECT_EQ(restored.row_activity, multiply(model.matrix, restored.column_value));
}

}  // namespace
}  // namespace dikin::testing
