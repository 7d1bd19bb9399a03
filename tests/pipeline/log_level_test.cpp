#include <gtest/gtest.h>

#include <set>

#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

TEST(LogLevel, LetsThroughItselfAndWhatIsMoreUrgent) {
  Model model = optimal_model(1).model;
  model.integer_columns = {0};
  std::set<LogLevel> expected;
  for (const LogLevel wanted : {LogLevel::warning, LogLevel::info, LogLevel::detail}) {
    std::set<LogLevel> heard;
    Options options;
    options.log_level = wanted;
    options.log = [&](LogLevel level, std::string_view /*line*/) { heard.insert(level); };
    solve(model, options);
    expected.insert(wanted);
    EXPECT_EQ(heard, expected);
  }
}

}  // namespace
}  // namespace dikin::testing
