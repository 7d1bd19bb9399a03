#include <fstream>
#include <map>
#include <sstream>

#include "dikin/error.hpp"
#include "dikin/replay.hpp"
#include "tests/viz/runs.hpp"
#include "viz/gallery/gallery.hpp"
#include "viz/pages/json.hpp"
#include "viz/studies/studies.hpp"

namespace dikin::viz {
namespace {

TEST(TraceFile, ReadsBackAsItWasWritten) {
  for (const char* method : {"renegar", "karmarkar", "pd-simplex", "dual-simplex", "homogeneous"}) {
    const std::string text = to_json(replayed("textbook", method).document);
    EXPECT_THAT(text, ::testing::StartsWith(R"({"format_version":1,)"));
    EXPECT_EQ(to_json(parse_document(text)), text);
  }
}

// The file was written by release 0.1.0. It must never be regenerated.
TEST(TraceFile, OfFormatVersion1StillOpens) {
  std::stringstream text;
  text << std::ifstream("tests/viz/trace-version-1.json").rdbuf();
  const Replayed stored{parse_document(text.str())};
  EXPECT_EQ(stored.document.optimal_value, 36);
  EXPECT_EQ(stored.scene().outline.size(), 5U);
  ASSERT_EQ(stored.document.traces.size(), 3U);
  EXPECT_NEAR(present(stored.steps()[0].bound), 54.896668, 1e-6);
  EXPECT_EQ(stored.steps()[0].ellipse.size(), 2U);
  EXPECT_EQ(present(stored.document.traces[1].steps[0].tableau).pivot_column, 1);
  EXPECT_THAT(present(stored.document.traces[2].steps[0].iterate).s, ::testing::Each(9));
}

TEST(TraceFile, ThatIsDamagedOrNewerIsRefused) {
  const std::map<std::string, std::string> faults = {
      {"{", "not JSON"},
      {std::string(1000, '['), "nested too deeply"},
      {R"({"format_version":1,"status":"optimal"})", "not a trace file"},
      {R"({"format_version":2,"variables":["x"]})", "format version 2"},
      {R"({"format_version":1,"variables":[1]})", "'variables' must hold text"},
      {R"({"format_version":1,"variables":["x"],"traces":[{"steps":[{"x":[1,2]}]}]})", "'x'"}};
  for (const auto& fault : faults) {
    EXPECT_THAT([&] { parse_document(fault.first); },
                ::testing::ThrowsMessage<InputError>(HasSubstr(fault.second)));
  }
}

TEST(Page, KeepsNamesAsTextAndFetchesNothing) {
  Model model = make_example("textbook").model;
  model.name = "</script><b>";
  model.column_names = {"<!--", "\xff"};
  const std::string page = replay(model, {{"simplex"}, {}});
  EXPECT_THAT(page, HasSubstr(R"(\u003c/script>\u003cb>)"));
  for (const char* markup : {"<b>", "<!--", "\xff", " src=", "href=\"http"}) {
    EXPECT_EQ(page.find(markup), std::string::npos) << markup;
  }
}

TEST(Gallery, HasAnIndexThatLinksEveryPage) {
  std::map<std::string, std::string> files;
  make_gallery(3, 1, [&](const std::string& name, const std::string& content) {
    EXPECT_TRUE(files.emplace(name, content).second) << name;
  });
  EXPECT_GT(files.size(), 60U);
  for (const auto& [name, content] : files) {
    EXPECT_EQ(content.find(R"("status":"not_run")"), std::string::npos) << name;
    if (name == "index.html" || !name.ends_with(".html")) continue;
    EXPECT_NE(files["index.html"].find(name), std::string::npos) << name;
  }
}

TEST(Study, OfRandomProblemsAgreesOnEveryValueAtAnyThreadCount) {
  const Study study = heat_map_study(8, 1);
  EXPECT_EQ(study.data.rows.size(), 35U);
  EXPECT_EQ(to_csv(heat_map_study(8, 2).data), to_csv(study.data));
  for (const std::vector<std::string>& row : study.data.rows) {
    for (std::size_t k = 2; k < row.size(); k += 3) {
      EXPECT_NEAR(std::stod(row[k + 1]) / std::stod(row[3]), 1, 1e-6);
      EXPECT_EQ(row[k + 2], "optimal");
    }
  }
}

TEST(Study, QuotesCsvFieldsThatNeedIt) {
  EXPECT_EQ(to_csv({{}, {"a", "b"}, {{"1,2", "say \"x\""}}}),
            "a,b\r\n\"1,2\",\"say \"\"x\"\"\"\r\n");
}

}  // namespace
}  // namespace dikin::viz
