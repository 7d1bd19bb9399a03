#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// A knapsack whose optimum is 21, and whose relaxation has 22 with c at a half.
class Integers : public ::testing::Test {
 protected:
  [[nodiscard]] std::string knapsack(const std::string& bounds) const {
    return scratch.file("knapsack.lp",
                        "Maximize\n 8 a + 11 b + 6 c + 4 d\nst\n 5 a + 7 b + 4 c + 3 d <= 14\n"
                        "Bounds\n" +
                            bounds + "Binary\n a b c d\nEnd\n");
  }

  Scratch scratch;
  std::string model = knapsack("");
};

TEST_F(Integers, AreRefusedByName) {
  for (const char* command : {"solve", "compare"}) {
    const ProgramRun run = run_dikin({command, model});
    EXPECT_EQ(run.exit_status, 2);
    EXPECT_THAT(run.err, HasSubstr("column a and 3 more must be integer"));
    EXPECT_THAT(run.err, HasSubstr("--relax-integers"));
    EXPECT_THAT(run.out, Not(HasSubstr("optimal")));
  }
  EXPECT_EQ(run_dikin({model, "--exact"}).exit_status, 2);
}

TEST_F(Integers, NeedNoOptionIfFixedAtIntegers) {
  const auto fixed = nlohmann::json::parse(
      run_dikin({knapsack(" a = 0\n b = 1\n c = 1\n d = 1\n"), "--json"}).out);
  EXPECT_EQ(fixed["objective"], 21);
  EXPECT_EQ(fixed["size"]["relaxed_integers"], 0);
  EXPECT_EQ(run_dikin({knapsack(" a = 0\n b = 1\n c = 0.5\n d = 1\n")}).exit_status, 2);
}

TEST_F(Integers, ARelaxedAnswerSaysSoInEveryOutput) {
  for (const char* name : {"a.json", "a.sol"}) {
    const ProgramRun run = run_dikin({model, "--relax-integers", "--exact", "--solution",
                                      scratch.path(name), "--report", scratch.path("a.html")});
    EXPECT_THAT(run.out, HasSubstr("Objective   22\n"));
    for (const std::string& text :
         {run.out, content_of(scratch.path(name)), content_of(scratch.path("a.html"))}) {
      EXPECT_THAT(text, HasSubstr("relaxation: 4 integer columns"));
    }
    EXPECT_THAT(run.err, HasSubstr("Status of the relaxation"));
  }
  const std::string basis = scratch.path("a.bas");
  run_dikin({model, "--relax-integers", "--write-basis", basis});
  EXPECT_THAT(content_of(basis), HasSubstr("relaxation"));
  EXPECT_THAT(run_dikin({model, "--relax-integers", "--read-basis", basis}).out,
              HasSubstr("simplex 0"));
  EXPECT_THAT(run_dikin({"compare", model, "--relax-integers", "--csv"}).out,
              ::testing::ContainsRegex("relaxed_integers.*,4"));
}

TEST_F(Integers, AreVerifiedUnlessRelaxed) {
  const std::string relaxed = scratch.path("a.json");
  run_dikin({model, "--relax-integers", "--solution", relaxed});
  const ProgramRun strict = run_dikin({"verify", model, relaxed, "--exact"});
  EXPECT_EQ(strict.exit_status, 1);
  EXPECT_THAT(strict.out, HasSubstr("column c: must be integer"));
  EXPECT_THAT(strict.out, Not(HasSubstr("exactly optimal")));
  EXPECT_THAT(run_dikin({"verify", model, relaxed, "--exact", "--relax-integers"}).out,
              HasSubstr("exactly optimal, for the relaxation"));
  const std::string whole = scratch.file("a.sol", "a 0\nb 1\nc 1\nd 1\n");
  EXPECT_THAT(run_dikin({"verify", model, whole}).out, HasSubstr("holds: feasible"));
}

}  // namespace
}  // namespace dikin::testing
