#include "crossover/push_order.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

namespace dikin::testing {
namespace {

TEST(PushOrder, TakesTheShortFirstAndBreaksChainsAmongEquals) {
  std::vector<Index> variables(3000);
  std::iota(variables.begin(), variables.end(), 0);
  const auto length_of = [](Index j) { return 3 - j % 3; };
  const std::vector<Index> order = in_push_order(variables, length_of);
  EXPECT_TRUE(std::ranges::is_permutation(order, variables));
  EXPECT_TRUE(std::ranges::is_sorted(order, {}, length_of));
  EXPECT_FALSE(std::is_sorted(order.begin(), order.begin() + 1000));
  const auto [first, last] = std::minmax_element(order.begin(), order.begin() + 300);
  EXPECT_LT(*last - *first, 2048);
}

}  // namespace
}  // namespace dikin::testing
