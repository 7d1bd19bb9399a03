#include <gmock/gmock.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// `rows` starts on line 4.
std::string lp(const std::string& rows) {
  return "Minimize\n x + y\nSubject To\n" + rows + "\nEnd\n";
}

TEST(LpReader, ReadsRowsInEitherDirection) {
  const Model model = parse_model(
      lp("a: 8 >= x + y + 1 >= 3\nb: 2 <= x\nc: -inf <= x - -2 * y <= 4\nd: 0 >= -1\ne: = 0"));
  EXPECT_THAT(model.row_lower, ElementsAre(2, 2, -kInfinity, -1, 0));
  EXPECT_THAT(model.row_upper, ElementsAre(7, kInfinity, 4, kInfinity, 0));
  EXPECT_THAT(model.matrix.value, ElementsAre(1, 1, 1, 1, 2));
}

TEST(LpReader, RefusesAListOfColumnsButNotACommaInAName) {
  for (const char* rows : {"x,y >= 1", "x + y >= 1\nBounds\nx,y <= 4"}) {
    EXPECT_THAT(error_of([&] { parse_model(lp(rows)); }), HasSubstr("'x,y' is one name"));
  }
  EXPECT_THAT(parse_model(lp("x,1 + f(x,y) >= 1")).column_names,
              ElementsAre("x", "y", "x,1", "f(x,y)"));
}

TEST(LpReader, GivesTheSameModelAsQps) {
  const Model model = read_model(corner_case("lp-quadratic-objective.lp"));
  EXPECT_EQ(model.hessian, read_model(corner_case("qps-qmatrix-full.qps")).hessian);
  EXPECT_THAT(parse_model("min -[x[1]^2]/2\nend").hessian.value, ElementsAre(-1));
}

TEST(LpReader, ReadsTheNamesThatOtherProgramsWrite) {
  const Model model = parse_model(lp("1st-shift: f[a,-1] + g(2)/h >= 1\n7: x >= 0\nq[1] : y >= 0"));
  EXPECT_THAT(model.row_names, ElementsAre("1st-shift", "7", "q[1]"));
  EXPECT_THAT(model.column_names, ElementsAre("x", "y", "f[a,-1]", "g(2)/h"));
}

TEST(LpReader, ReadsTheNamesThatPulpWrites) {
  const Model model =
      parse_model(lp("24h: x + 2030_wind >= 1\nload<=cap: 2y <= 4\n=a==b: 3 1_x >= 0"));
  EXPECT_THAT(model.row_names, ElementsAre("24h", "load<=cap", "=a==b"));
  EXPECT_THAT(model.column_names, ElementsAre("x", "y", "2030_wind", "1_x"));
  EXPECT_THAT(model.matrix.value, ElementsAre(1, 2, 1, 3));
}

TEST(LpReader, RefusesLindoByName) {
  for (const std::string& text : {lp("x >= 1") + "\n! bounds\nFREE y\n", lp("x >= 1") + "SUB x 4",
                                  lp("2) x + y > 1"), "! title\n" + lp("")}) {
    EXPECT_THAT(parse_error(text), HasSubstr("LINDO")) << text;
  }
  EXPECT_THAT(parse_warnings(lp("") + "free of charge\n"), ElementsAre(HasSubstr(":6: the text")));
}

TEST(LpReader, AKeywordUsedAsAVariableIsOne) {
  const Model model = parse_model(
      "min\n obj: bin + end\nst\n bin + st >= 1\nbounds\n end <= 4\n st free\ngeneral\n bin\nend");
  EXPECT_THAT(model.column_names, ElementsAre("bin", "end", "st"));
  EXPECT_THAT(model.column_upper, ElementsAre(kInfinity, 4, kInfinity));
  EXPECT_THAT(model.integer_columns, ElementsAre(0));
}

TEST(LpReader, AcceptsEmptySectionsAndASingleLine) {
  EXPECT_EQ(parse_model("max\n obj:\nst\n x <= 1\nbounds\nbin\ngen\nsemi\nend").rows(), 1);
  EXPECT_EQ(parse_model("max x + y st x + y <= 1 bounds x <= 2 end").column_upper[0], 2);
}

TEST(LpReader, UnnamedRowsAvoidTheStatedNames) {
  EXPECT_THAT(parse_model(lp("x >= 1\nR1: y >= 1")).row_names, ElementsAre("R1_", "R1"));
}

TEST(LpReader, ABinaryKeepsATighterBound) {
  const Model model = parse_model(lp("Bounds\n x = 0\n y <= 9\nBinaries\n x y"));
  EXPECT_THAT(model.column_upper, ElementsAre(0, 1));
}

TEST(LpReader, JoinsOnlyRowsWithTheSameTerms) {
  EXPECT_EQ(parse_model(lp("a: x + y >= 1\na~upper: x + y <= 2")).rows(), 1);
  EXPECT_EQ(parse_model(lp("a: x + y >= 1\na~upper: x + 2 y <= 2")).rows(), 2);
}

TEST(LpReader, RefusesEveryTruncation) {
  const std::string whole = lp("c: x + y <= 400\n end_stock: x >= 1\nBounds\n x <= 25");
  for (std::size_t size = 0; size + 1 < whole.size(); ++size) {
    EXPECT_NE(parse_error(whole.substr(0, size)), "") << size;
  }
  EXPECT_THAT(parse_error(content_of("tests/io/data/tool-files/lp-cut-off-in-a-number.lp")),
              HasSubstr(":4: the file ends before End"));
}

TEST(LpReader, RefusesMoreOfTheModelAfterEnd) {
  for (const char* text : {"late: x <= 3", "Bounds", " y free", "Generals \\ x"}) {
    EXPECT_THAT(parse_error(lp("") + "A note.\n" + text), HasSubstr(":7: '")) << text;
  }
  EXPECT_THAT(parse_warnings(lp("") + "\\ x <= 3\n"), ElementsAre());
}

TEST(LpReader, RefusesWhatCouldBeMisread) {
  for (const char* row : {"x >= 2 y", "x >= y", "x y >= 1", "2,5 x >= 1", "1/2x >= 1", "x >= 1,5",
                          "x + >= 1", "x >= nan", "inf x >= 1", "x + 1e999 >= 1", "1 <= x >= 2",
                          "x = inf", "x * y >= 1", "x\u2212y >= 1"}) {
    EXPECT_THAT(parse_error(lp(row)), HasSubstr("<text>:4: ")) << row;
  }
  EXPECT_THAT(parse_error("min\n [ x^2 ]\nst\nend"),
              HasSubstr(":2: a quadratic bracket must be followed by /2"));
  EXPECT_THAT(parse_error("min\n x +\nSubject To\nend"), HasSubstr(":3: expected a variable"));
  EXPECT_THAT(parse_error(lp("semi-continuous\n x")), HasSubstr("semi-continuous"));
  EXPECT_THAT(parse_error(lp("SOS\n s1: S1:: x:1 y:2")), HasSubstr("SOS"));
  EXPECT_THAT(parse_error("max: 3x + 2y;\n"), HasSubstr("lp_solve"));
}

TEST(LpReader, KeepsTheTermsOfSums) {
  std::vector<ExactEntry> exact;
  ReadOptions options;
  options.exact = &exact;
  parse_model(lp("0.1 x - 0.3 x + y + 0.2 >= -0.7"), options);
  ASSERT_EQ(exact.size(), 2);
  EXPECT_THAT(exact[0].terms, ElementsAre("0.1", "-0.3"));
  EXPECT_THAT(exact[1].terms, ElementsAre("-0.7", "-0.2"));
}

}  // namespace
}  // namespace dikin::testing
