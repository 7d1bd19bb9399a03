#include <gmock/gmock.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

/// `columns` starts on line 6.
std::string mps(const std::string& columns, const std::string& rest = "") {
  return "NAME T\nROWS\n N obj\n L r\nCOLUMNS\n" + columns + rest + "ENDATA\n";
}

TEST(MpsReader, RangesWidenEachRowType) {
  const Model model = parse_model(
      "ROWS\n N o\n L a\n G b\n E c\n E d\n L e\nCOLUMNS\nRHS\n s a 10 b 10\n s c 10 d 10\n"
      "RANGES\n s a -3 b -3\n s c -3 d 3\n s e 1e30\nENDATA\n");
  EXPECT_THAT(model.row_lower, ElementsAre(7, 10, 7, 10, -kInfinity));
  EXPECT_THAT(model.row_upper, ElementsAre(10, 13, 10, 13, 0));
}

TEST(MpsReader, FixedFormatKeepsSpacesInNames) {
  const Model model = read_model(corner_case("mps-fixed-names-with-spaces.mps"));
  EXPECT_EQ(model.name, "TWO WORDS");
  EXPECT_THAT(model.row_names, ElementsAre("ROW 1", "ROW 2", "ROW 3"));
  EXPECT_THAT(model.column_upper, ElementsAre(4, kInfinity, kInfinity, kInfinity));
}

TEST(MpsReader, FixedFormatHasContinuationsCommentsAndSequenceNumbers) {
  const Model model =
      parse_model(mps("    x         obj                  2   $ a comment\n"
                      "              r                    3\n"
                      "    y 1       r                    4" +
                      std::string(36, ' ') + "00000080\n"));
  EXPECT_THAT(model.column_names, ElementsAre("x", "y 1"));
  EXPECT_THAT(model.matrix.value, ElementsAre(3, 4));
}

TEST(MpsReader, ForgivesIndentationThatHasOneMeaning) {
  const Model expected = parse_model(mps(" x obj 1 r 2\n", "RHS\n RHS r 3\n"));
  EXPECT_EQ(parse_model("NAME T\nROWS\nN obj\nL r\nCOLUMNS\nx obj 1 r 2\nRHS\nRHS r 3\nENDATA"),
            expected);
  EXPECT_EQ(
      parse_model(" NAME T\n ROWS\n N obj\n L r\n COLUMNS\n x obj 1 r 2\n RHS\n RHS r 3\n ENDATA"),
      expected);
}

TEST(MpsReader, AColumnMayComeBack) {
  const Model model = parse_model(mps(" x obj 1\n y r 2\n x r 3\n"));
  EXPECT_THAT(model.matrix.value, ElementsAre(3, 2));
}

TEST(MpsReader, AColumnMayBeNamedFirstInBoundsOrInQ) {
  const std::string text =
      mps(" x r 1\n", "BOUNDS\n UP b y 3\n FR b z\n UP other w 1\nQUADOBJ\n v v 2\n x u 1\n");
  const Model model = parse_model(text);
  EXPECT_THAT(model.column_names, ElementsAre("x", "y", "z", "v", "u"));
  EXPECT_THAT(model.column_upper, ElementsAre(kInfinity, 3, kInfinity, kInfinity, kInfinity));
  EXPECT_THAT(model.hessian.index, ElementsAre(4, 3, 0));
  EXPECT_THAT(parse_warnings(text).front(), HasSubstr(":8: column 'y' is not in COLUMNS"));
  EXPECT_THAT(parse_error(mps(" x r 1\n", "BOUNDS\n UP b x 1\n UP b 4\n")),
              HasSubstr("column 'b'"));
}

TEST(MpsReader, HalfOfANameWithASpaceIsNoNewColumn) {
  const Model model = parse_model(mps("    y 1       r                    4\n",
                                      "BOUNDS\n UP           y 1                  5\n"));
  EXPECT_THAT(model.column_upper, ElementsAre(5));
}

TEST(MpsReader, TellsTheTwoMeaningsOfPulpsSenseComment) {
  const auto cost = [](const std::string& opening, const std::string& number) {
    const Model model = parse_model(opening + mps(" x obj " + number + "\n"));
    EXPECT_EQ(model.sense, Sense::maximize);
    return model.cost[0];
  };
  EXPECT_EQ(cost("*SENSE:Maximize\n", "3.000000000000e+00"), 3);
  EXPECT_EQ(cost("*SENSE:Maximize\n", "5.000000000000e-01"), 0.5);
  EXPECT_EQ(cost("*SENSE:Maximize\n", "3e0"), 3);
  EXPECT_EQ(cost("*SENSE:Maximize\n", "-3.000000000000e0"), 3);
  EXPECT_EQ(cost("*SENSE:Maximize\n", "-5.000000000000e-1"), 0.5);
  EXPECT_EQ(cost("*SENSE:Maximize\nOBJSENSE\n MAX\n", "3.000000000000e0"), 3);
}

TEST(MpsReader, TheLastBoundWins) {
  const Model model = parse_model(mps(" x r 1\n", "BOUNDS\n UP b x -3\n UP b x 5\n"));
  EXPECT_THAT(model.column_lower, ElementsAre(0));
  EXPECT_THAT(model.column_upper, ElementsAre(5));
}

TEST(MpsReader, TellsASetFromAColumnWhenNamesAreNumbers) {
  const std::string columns = " 1 r 1\n 2 r 1\n";
  EXPECT_THAT(parse_model(mps(columns, "BOUNDS\n FR 1 2\n")).column_lower,
              ElementsAre(0, -kInfinity));
  EXPECT_THAT(parse_model(mps(columns, "BOUNDS\n FR 1 0\n")).column_lower,
              ElementsAre(-kInfinity, 0));
}

TEST(MpsReader, ARepeatedEntryNamesBothLines) {
  EXPECT_THAT(parse_error(mps(" x r 1\n y r 1\n x r 0\n")), HasSubstr("on line 6 and on line 8"));
  EXPECT_THAT(parse_error(mps(" x obj 1\n x obj 1\n")), HasSubstr("on line 6 and on line 7"));
  EXPECT_THAT(parse_error(mps(" x r 1\n y r 1\n", "QUADOBJ\n x y 1\n y x 1\n")),
              HasSubstr("on line 9 and on line 10"));
  for (const char* sides :
       {"RHS\n s r 1\n s r 2\n", "RHS\n s obj 1\n s obj 2\n", "RANGES\n s r 1\n s r 2\n"}) {
    EXPECT_THAT(parse_error(mps(" x r 1\n", sides)), HasSubstr("on line 8 and on line 9"));
  }
}

TEST(MpsReader, BothQuadraticSectionsGiveTheSameMatrix) {
  const Model model = read_model(corner_case("qps-quadobj-upper-triangle.qps"));
  EXPECT_THAT(model.hessian.value, ElementsAre(2, 1, 1, 4));
  EXPECT_EQ(read_model(corner_case("qps-qmatrix-full.qps")), model);
  EXPECT_THAT(parse_error(mps(" x r 1\n y r 1\n", "QMATRIX\n x y 1\n")),
              HasSubstr(":9: QMATRIX is not symmetric"));
}

TEST(MpsReader, ReadsAQuadraticPartAfterEndata) {
  const std::string linear = mps(" x r 1\n");
  EXPECT_TRUE(parse_model(linear + "NAME T\nQUADOBJ\n x x 2\nENDATA\n").is_quadratic());
}

TEST(MpsReader, RefusesMoreOfTheModelAfterEndata) {
  const std::string whole = mps(" x r 1\n");
  for (const std::string text :
       {"BOUNDS\n", " UP b x 4\n", " FR b x\n", " RHS r 3\n", whole.c_str()}) {
    EXPECT_THAT(parse_error(whole + text), HasSubstr("stands after ENDATA")) << text;
  }
  EXPECT_THAT(parse_warnings(whole + "IMPORTANCES\nx 2\n"),
              ElementsAre(HasSubstr(":8: the text after ENDATA")));
}

TEST(MpsReader, RefusesWhatIsNotAFiniteNumber) {
  for (const char* text : {"nan", "inf", "1e999", "1e", "0x10", "1.2.3", "+-1", "1d"}) {
    EXPECT_THAT(parse_error(mps(std::string(" x r ") + text + "\n")), HasSubstr(":6: ")) << text;
  }
  EXPECT_THAT(parse_error(mps(" x r 1\n", "BOUNDS\n UP b x NaN\n")), HasSubstr(":8: 'NaN'"));
  EXPECT_THAT(parse_error(mps(" x r 1\n", "BOUNDS\n LO b x 1e30\n")), HasSubstr(":8: a lower"));
  EXPECT_EQ(parse_model(mps(" x r 1e-999\n")).matrix.nonzeros(), 0);
}

TEST(MpsReader, LimitsTheLengthOfNames) {
  EXPECT_EQ(parse_error(mps(" " + std::string(4096, 'x') + " r 1\n")), "");
  EXPECT_THAT(parse_error(mps(" " + std::string(4097, 'x') + " r 1\n")),
              HasSubstr("limit of 4096 bytes"));
}

TEST(MpsReader, RefusesEmpsByName) {
  EXPECT_THAT(parse_error("NAME          PACKED\n      28      32       6      88       1       7  "
                          "     0       0\n"),
              HasSubstr("emps"));
}

TEST(MpsReader, KeepsTheDecimalsThatDoublesLose) {
  std::vector<ExactEntry> exact;
  ReadOptions options;
  options.exact = &exact;
  parse_model(
      mps(" x obj 0.1 r +1.00000000000000000001D0\n",
          "RHS\n s r 0.3\nRANGES\n s r 0.1\nBOUNDS\n UP b x 0.12345678901234567\n UP b x 2\n"),
      options);
  ASSERT_EQ(exact.size(), 2);
  EXPECT_EQ(exact[0].part, ModelPart::matrix);
  EXPECT_THAT(exact[0].terms, ElementsAre("1.00000000000000000001e0"));
  EXPECT_EQ(exact[1].part, ModelPart::row_lower);
  EXPECT_THAT(exact[1].terms, ElementsAre("0.3", "-0.1"));
}

}  // namespace
}  // namespace dikin::testing
