#include "solver/runtime/task_dealer.hpp"

#include <gmock/gmock.h>

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;

TEST(TaskDealer, AThreadTakesItsOwnRangeAndThenTheOthersFarEnd) {
  TaskDealer dealer(6, 2);
  EXPECT_EQ(dealer.take(0), 0);
  std::vector<int> second;
  for (int task = dealer.take(1); task >= 0; task = dealer.take(1)) second.push_back(task);
  EXPECT_THAT(second, ElementsAre(3, 4, 5, 2, 1));
  EXPECT_EQ(dealer.take(0), -1);
}

TEST(TaskDealer, ASecondPassStartsWhereTheFirstEnded) {
  TaskDealer dealer(6, 2);
  EXPECT_EQ(dealer.take_backwards(1), 5);
  std::vector<int> first;
  for (int task = 0; (task = dealer.take_backwards(0)) >= 0;) first.push_back(task);
  EXPECT_THAT(first, ElementsAre(2, 1, 0, 3, 4));
}

}  // namespace
}  // namespace dikin::testing
