#include <gmock/gmock.h>

#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using ::testing::ContainsRegex;
using ::testing::EndsWith;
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

TEST(Habits, AnswersAmpl) {
  const Scratch scratch;
  const std::string text =
      "g3 1 1 0\n 2 1 1 0 0\n 0 0\n 0 0\n 0 0 0\n 0 0 0 1\n 0 1 0 0 0\n 2 2\n 0 0\n 0 0 0 0 0\n"
      "C0\nn0\nO0 0\nn0\nr\n2 4\nb\n2 0\n2 0\nk1\n1\nJ0 2\n0 1\n1 1\nG0 2\n0 2\n1 3\n";
  EXPECT_THAT(run_dikin({scratch.file("plan.nl", text), "-AMPL"}).err, HasSubstr("relax"));
  const std::string stub = scratch.path("plan");
  EXPECT_THAT(run_dikin({stub, "-AMPL", "relax=1", "method", "dual"}).out,
              HasSubstr(": optimal; objective 8; the answer is that of the relaxation"));
  EXPECT_THAT(content_of(stub + ".sol"),
              EndsWith("\n\nOptions\n3\n1\n1\n0\n1\n1\n2\n2\n2\n4\n0\nobjno 0 0\n"));
  EXPECT_EQ(run_dikin({stub, "-AMPL", "relax=1 timelim = 0"}).exit_status, 0);
  EXPECT_THAT(content_of(stub + ".sol"), EndsWith("objno 0 401\n"));
  EXPECT_THAT(run_dikin({stub, "-AMPL", "treads=2"}).err, HasSubstr("threads"));
}

}  // namespace
}  // namespace dikin::testing
