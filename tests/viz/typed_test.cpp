#include "dikin/error.hpp"
#include "dikin/io.hpp"
#include "dikin/replay.hpp"
#include "tests/viz/runs.hpp"
#include "viz/sketch.hpp"

namespace dikin::viz {
namespace {

Document run_text(const std::string& text, bool relax_integers = false) {
  Sketch sketch;
  sketch.methods = {"simplex"};
  sketch.text = text;
  sketch.relax_integers = relax_integers;
  return run_sketch(sketch);
}

auto is_refused_with(const char* words) {
  return ::testing::ThrowsMessage<InputError>(HasSubstr(words));
}

TEST(TypedText, RunsAsItWasUnderstood) {
  const Document document =
      run_text("max 3x + 5y\nx <= 4\n2y <= 12 (2)\n3x + 2y <= 18\nx >= 0, y >= 0");
  EXPECT_EQ(document.optimal_value, 36);
  EXPECT_THAT(document.statement, ElementsAre("max 3x + 5y", "x <= 4", "R2: 2y <= 12",
                                              "3x + 2y <= 18", "x >= 0", "y >= 0"));
  EXPECT_THAT([] { run_text("max x + y\n\nx <= 1,000"); }, is_refused_with("Line 3: '1,000' is"));
  EXPECT_THAT([] { run_text(""); }, is_refused_with("There is no objective"));
}

TEST(TypedText, HasFreeVariablesUnlikeAnLpFile) {
  const std::string rows = " x + y >= -2\n x - y = 0\n";
  EXPECT_EQ(run_text("min x + y\nsubject to\n" + rows).optimal_value, -2);
  EXPECT_EQ(run_text("min x + y\nsubject to\n" + rows + "end").optimal_value, 0);
  EXPECT_EQ(run_text("\\ A comment\nMinimize\n x + y\nSubject To\n" + rows +
                     "Bounds\n x free\n y >= -0.5\nEnd\n")
                .optimal_value,
            -1);
  for (const std::string& text : {"Minimize\n x + y\nSubject To\n" + rows,
                                  "min z = x + y\nst\n" + rows + "end", "min: x + y;\n" + rows}) {
    EXPECT_THAT([&] { run_text(text); }, is_refused_with("sign of 'x, y' is ambiguous")) << text;
  }
  EXPECT_EQ(run_text("min x + y\nst\nx >= -1\ny >= -2\nend").optimal_value, -3);
}

TEST(TypedText, IsNoLpFileWithOddNames) {
  for (const char* row : {"x + 1,5y <= 3", "2(x + 1.5y) <= 6", "x + 3y/2 <= 3", "x + 1½y <= 3"}) {
    const Document document =
        run_text(std::string("max x + 2y\nst\n") + row + "\nx >= 0\ny >= 0\nend");
    EXPECT_THAT(document.variables, ElementsAre("x", "y")) << row;
    EXPECT_NEAR(present(document.optimal_value), 4, 1e-12) << row;
  }
  EXPECT_THAT([] { run_text("max x + y\nst\nx + y <= 9\nbounds\nx,y <= 4\nend"); },
              is_refused_with("'x,y' is one name"));
  EXPECT_THAT(run_text("max x(1,2) + y\nst\nx(1,2) + y <= 3\nend").variables,
              ElementsAre("x(1,2)", "y"));
}

TEST(Integers, AreRefusedUnlessRelaxed) {
  const std::string text = "max x + y\n2x + 2y <= 3\nx, y >= 0\nx integer";
  EXPECT_THAT([&] { run_text(text); }, is_refused_with("--relax-integers"));
  EXPECT_THAT(run_text(text, true).notes, ElementsAre(HasSubstr("This is its relaxation")));

  Model model = parse_model("max x + y\nst\n2x + 2y <= 3\ngeneral\nx\nend");
  EXPECT_THAT([&] { replay(model); }, is_refused_with("column x must be integer"));
  EXPECT_THAT(replay(model, {{}, {}, true}), HasSubstr("This is its relaxation"));
  model.column_lower[0] = model.column_upper[0] = 1;
  EXPECT_THAT(replay(model), Not(HasSubstr("This is its relaxation")));
}

}  // namespace
}  // namespace dikin::viz
