#include <gtest/gtest.h>

#include <set>

#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

TEST(LogLevel, LetsThroughItselfAndWhatIsMoreUrgent) {
  const Model model = optimal_model(1).model;
  std::set<LogLevel> expected;
  for (const LogLevel wanted : {LogLevel::warning, LogLevel::info, LogLevel::detail}) {
    std::set<LogLevel> heard;
    Options options;
    options.log_level = wanted;
    options.log = [&](LogLevel level, std::string_view /*line*/) { heard.insert(level); };
    solve(model, options);
    if (wanted != LogLevel::warning) expected.insert(wanted);  // This solve earns none.
    EXPECT_EQ(heard, expected);
  }
}

}  // namespace
}  // namespace dikin::testing
