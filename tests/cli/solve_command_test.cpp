#include <gmock/gmock.h>
#include <sys/stat.h>

#include <csignal>
#include <nlohmann/json.hpp>

#include "tests/cli/program.hpp"

namespace dikin::testing {
namespace {

using nlohmann::json;
using ::testing::HasSubstr;
using ::testing::StartsWith;

void expect_corner_case(const std::string& table_line) {
  std::istringstream cells(table_line);
  std::string file, status, objective, note;
  for (std::string* cell : {&file, &status, &objective, &note}) std::getline(cells, *cell, '\t');
  SCOPED_TRACE(file + ": " + note);
  const ProgramRun run =
      run_dikin({"solve", corner_case(file), "--json", "--quiet", "--relax-integers"});
  ASSERT_EQ(run.exit_status, status == "error" ? 2 : 0) << run.err;
  if (status == "error") {
    const bool has_line = note.starts_with("line ");
    EXPECT_THAT(run.err,
                HasSubstr(has_line ? file + ":" + note.substr(5, note.find(':') - 4) : " "));
    return;
  }
  const json summary = json::parse(run.out);
  EXPECT_EQ(summary["status"], status);
  if (objective.empty()) return;
  const double expected = std::stod(objective);
  EXPECT_NEAR(summary["objective"].get<double>(), expected, 1e-6 * (1 + std::abs(expected)));
}

class SolveCommand : public ::testing::Test {
 protected:
  Scratch scratch;
  std::string model = corner_case("solve-maximize-dual-signs.lp");
};

TEST_F(SolveCommand, MeetsEveryCornerCase) {
  std::ifstream table(corner_case("expected.tsv"));
  int count = 0;
  for (std::string line; std::getline(table, line);) {
    if (count++ > 0) expect_corner_case(line);
  }
  EXPECT_GT(count, 70);
}

TEST_F(SolveCommand, IsTheDefaultAndReadsStandardInput) {
  const ProgramRun run = run_dikin({"-", "--quiet"}, model);
  EXPECT_EQ(run.exit_status, 0);
  EXPECT_THAT(run.out, HasSubstr("Objective   31\n"));
  EXPECT_EQ(run.err, "");
  EXPECT_THAT(run_dikin({"--minimize", model}).out, HasSubstr("Objective   15\n"));
}

TEST_F(SolveCommand, TheSummaryIsTheFileWithoutItsVectors) {
  const ProgramRun run = run_dikin({model, "--json", "--solution", scratch.path("a.json")});
  json file = json::parse(content_of(scratch.path("a.json")));
  EXPECT_EQ(file["rows"]["dual"], json::array({4, -1, 2}));
  for (const char* key : {"columns", "rows", "certificate"}) EXPECT_EQ(file.erase(key), 1);
  EXPECT_EQ(json::parse(run.out), file);
  EXPECT_TRUE(json::parse(run_dikin({model, "--solution", "/dev/stdout"}).out).contains("rows"));
}

TEST_F(SolveCommand, TheFirstOrderMethodStartsFromASolutionFile) {
  const std::string start = scratch.path("start.json");
  const json solved = json::parse(run_dikin({model, "--solution", start, "--json"}).out);
  const json stayed = json::parse(run_dikin({model, "--method", "pdhg", "--start-point", start,
                                             "--iteration-limit", "0", "--json"})
                                      .out);
  EXPECT_NEAR(stayed["objective"], solved["objective"], 1e-9);
  EXPECT_THAT(run_dikin({model, "--start-point", start}).err, HasSubstr("use pdhg"));
}

TEST_F(SolveCommand, AnOptimalBasisNeedsNoPivot) {
  const std::string basis = scratch.path("a.bas");
  ASSERT_EQ(run_dikin({model, "--write-basis", basis}).exit_status, 0);
  const json summary = json::parse(run_dikin({model, "--read-basis", basis, "--json"}).out);
  EXPECT_EQ(summary["status"], "optimal");
  EXPECT_EQ(summary["iterations"], json({{"barrier", 0}, {"crossover", 0}, {"simplex", 0}}));
}

TEST_F(SolveCommand, ALimitStillGivesAPoint) {
  const ProgramRun run =
      run_dikin({model, "--method", "mehrotra", "--presolve", "off", "--iteration-limit", "1",
                 "--solution", scratch.path("a.json")});
  EXPECT_EQ(run.exit_status, 1);
  const json file = json::parse(content_of(scratch.path("a.json")));
  EXPECT_EQ(file["status"], "iteration_limit");
  EXPECT_EQ(file["columns"]["value"].size(), 4);
}

TEST_F(SolveCommand, CtrlCStopsTheReading) {
  ASSERT_EQ(::mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  Program program({scratch.path("pipe"), "--json"});
  const std::ofstream pipe(scratch.path("pipe"));  // Opens once the program is reading.
  program.send(SIGINT);
  const ProgramRun run = program.wait();
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_EQ(json::parse(run.out)["status"], "interrupted");
}

TEST_F(SolveCommand, AStopWhileReadingKeepsEarlierFiles) {
  ASSERT_EQ(::mkfifo(scratch.path("pipe").c_str(), 0600), 0);
  const std::string solution = scratch.file("a.json", "earlier");
  const std::string report = scratch.file("a.html", "earlier");
  Program program({scratch.path("pipe"), "--solution", solution, "--report", report});
  const std::ofstream pipe(scratch.path("pipe"));
  program.send(SIGINT);
  const ProgramRun run = program.wait();
  EXPECT_EQ(run.exit_status, 1);
  EXPECT_THAT(run.err, HasSubstr("a.json: an earlier run's file is left as it was"));
  EXPECT_EQ(content_of(solution), "earlier");
  EXPECT_EQ(content_of(report), "earlier");
}

TEST_F(SolveCommand, AnEarlierFileNeverPassesForThisRuns) {
  const std::string crossed = corner_case("solve-crossed-bounds.mps");
  for (const auto& [input, option] : {std::pair(model, "--iis"), {crossed, "--write-basis"}}) {
    const std::string path = scratch.path(option + std::string(".mps"));
    EXPECT_EQ(run_dikin({input, option, path}).exit_status, 0);
    EXPECT_FALSE(std::filesystem::exists(path));
    std::ofstream(path) << "earlier";
    const ProgramRun run = run_dikin({input, option, path});
    EXPECT_EQ(run.exit_status, 2);
    EXPECT_THAT(run.err, HasSubstr("an earlier run's file"));
    EXPECT_EQ(content_of(path), "earlier");
  }
}

TEST_F(SolveCommand, ChecksItsOutputsBeforeItReads) {
  const std::string copy = scratch.file("model.lp", content_of(model));
  EXPECT_THAT(run_dikin({copy, "--solution", scratch.path("none/a.json")}).err,
              StartsWith(scratch.path("none/a.json: cannot write")));
  EXPECT_EQ(run_dikin({copy, "--solution", copy}).exit_status, 2);
  EXPECT_EQ(run_dikin({"-", "--write-basis", copy}, copy).exit_status, 2);
  EXPECT_EQ(content_of(copy), content_of(model));
}

TEST_F(SolveCommand, NamesTheOptionThatIsWrong) {
  for (const char* option :
       {"--method=magic", "--crossover=maybe", "--threads=-1", "--threads=1.5", "--time-limit=nan",
        "--max-input-size=1X", "--solution=--json", "--unknown"}) {
    const ProgramRun run = run_dikin({"solve", model, option});
    EXPECT_EQ(run.exit_status, 2) << option;
    EXPECT_THAT(run.err, HasSubstr(std::string(option, std::strcspn(option, "="))));
    EXPECT_EQ(run.out, "");
  }
  EXPECT_THAT(run_dikin({"slove", model}).err, HasSubstr("'slove' is neither"));
  EXPECT_THAT(run_dikin({model, "--max-input-size", "0.1K"}).err, HasSubstr("limit of 102 bytes"));
  EXPECT_EQ(run_dikin({}).exit_status, 2);
  EXPECT_THAT(run_dikin({"solve", "--help"}).out, HasSubstr("--time-limit"));
}

}  // namespace
}  // namespace dikin::testing
