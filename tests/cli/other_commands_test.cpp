#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "cli/output/table.hpp"
#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;

TEST(ConvertCommand, GoesThereAndBack) {
  const Scratch scratch;
  const std::string model = corner_case("mps-ranges-on-equality-rows.mps");
  ASSERT_EQ(run_dikin({"convert", model, scratch.path("a.lp.zst")}).exit_status, 0);
  const ProgramRun back =
      run_dikin({"convert", "-", "-", "--format", "mps"}, scratch.path("a.lp.zst"));
  EXPECT_EQ(parse_model(back.out), read_model(model));
  EXPECT_EQ(run_dikin({"convert", model, scratch.path("a.txt")}).exit_status, 2);
  EXPECT_EQ(scratch.count_files(), 1);
}

TEST(InfoCommand, WarnsOfBadScalingOnly) {
  EXPECT_THAT(run_dikin({"info", corner_case("solve-tiny-coefficient.mps")}).out,
              HasSubstr("warning: bad scaling"));
  const json info =
      json::parse(run_dikin({"info", corner_case("lp-ranged-rows.lp"), "--json"}).out);
  EXPECT_EQ(info["size"]["nonzeros"], 4);
  EXPECT_EQ(info["row_bounds"]["boxed"], 2);
  EXPECT_EQ(info["magnitudes"]["costs"], json::array({1, 3}));
  EXPECT_TRUE(info["warnings"].empty());
}

TEST(CompareCommand, RunsEveryMethodThatFitsAndSurvivesABadFile) {
  const ProgramRun run =
      run_dikin({"compare", "--json", corner_case("mps-error-truncated.mps"),
                 corner_case("lp-ranged-rows.lp"), corner_case("qps-qmatrix-full.qps")});
  EXPECT_EQ(run.exit_status, 2);
  const json runs = json::parse(run.out);
  ASSERT_EQ(runs.size(), 7);
  for (std::size_t k = 0; k < runs.size(); ++k) {
    EXPECT_NEAR(runs[k]["objective"].get<double>(), k < 5 ? -10 : -22.125, 1e-5) << runs[k];
  }
  EXPECT_THAT(run_dikin({"compare", "--csv", corner_case("lp-ranged-rows.lp")}).out,
              HasSubstr(",dual-simplex,optimal,-10,"));
}

TEST(Table, CsvKeepsTextAsText) {
  const cli::Table table{{{"name"}, {"value", true}},
                         {{"=1+1", "-2"}, {" @x", "1"}, {"a,\"b\"\n", ""}}};
  EXPECT_EQ(table.csv(), "name,value\n'=1+1,-2\n' @x,1\n\"a,\"\"b\"\"\n\",\n");
  EXPECT_THAT(table.aligned(), HasSubstr("\n=1+1          -2\n"));
}

}  // namespace
}  // namespace dikin::testing
