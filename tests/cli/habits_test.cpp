#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

constexpr const char* kSmallLp = "min 2 x + 30 y\nst\n x + y >= 4\nbounds\n x <= 3\n y <= 5\nend\n";

TEST(Habits, TakesOtherSolversSpellings) {
  const Scratch scratch;
  const ProgramRun run = run_dikin({scratch.file("a.lp", kSmallLp), "--max", "--solver", "Simplex",
                                    "--time_limit=9", "--presolve", "false"});
  EXPECT_THAT(run.out, ContainsRegex("Objective +156\n.*dual-simplex"));
}

TEST(Habits, SuggestsTheNearestName) {
  EXPECT_THAT(run_dikin({"a.lp", "--timelimit", "3"}).err, HasSubstr("mean '--time-limit'?"));
  EXPECT_THAT(run_dikin({"a.lp", "--method", "barier"}).err, HasSubstr("mean 'barrier'?"));
  EXPECT_THAT(run_dikin({"slove", "a.lp"}).err, HasSubstr("mean 'solve'?"));
  EXPECT_THAT(run_dikin({"a.lp", "--zzz"}).err, ::testing::Not(HasSubstr("mean")));
}

TEST(Habits, ALogFileKeepsEveryRun) {
  const Scratch scratch;
  const std::string model = scratch.file("a.lp", kSmallLp);
  const std::string log = scratch.file("a.log", "earlier\n");
  EXPECT_EQ(run_dikin({model, "--log-file", log, "--quiet"}).err, "");
  EXPECT_THAT(content_of(log), ContainsRegex("^earlier\n.*costs .2e.00, 3e.01.*"
                                             "Status: optimal, objective 36,[^\n]*\n$"));
  EXPECT_EQ(run_dikin({model, "--log-file", model}).exit_status, 2);
  EXPECT_EQ(content_of(model), kSmallLp);
}

}  // namespace
}  // namespace dikin::testing
