#include <gmock/gmock.h>

#include "tests/io/files.hpp"

namespace dikin::testing {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

constexpr BasisStatus kBasic = BasisStatus::basic;
constexpr BasisStatus kLower = BasisStatus::lower;
constexpr BasisStatus kUpper = BasisStatus::upper;

class SolutionFile : public ::testing::Test {
 protected:
  Claim claim_of(const std::string& text) {
    return read_solution(model, scratch.file("file", text));
  }
  std::string refusal(const std::string& text) {
    return error_of([&] { claim_of(text); });
  }

  Scratch scratch;
  Model model = read_model(corner_case("solve-maximize-dual-signs.lp"));
  Claim stored = read_solution(model, "tests/io/data/format-version-1.json");
};

TEST_F(SolutionFile, OpensFormatVersion1) {
  EXPECT_EQ(stored.status, Status::optimal);
  EXPECT_EQ(stored.objective, 31);
  EXPECT_THAT(stored.solution.column_value, ElementsAre(4, 3, 0, 3));
  EXPECT_THAT(stored.solution.reduced_cost, ElementsAre(0, 0, -3, 0));
  EXPECT_THAT(stored.solution.row_dual, ElementsAre(4, -1, 2));
  EXPECT_THAT(stored.solution.basis.rows, ElementsAre(kUpper, kLower, kLower));
}

TEST_F(SolutionFile, KeepsEveryDigitAndName) {
  model.column_names = {"a b", "#c", "\"q\"\\", "NAME"};
  Result result;
  result.status = Status::unbounded;
  result.solution = stored.solution;
  result.solution.column_value = {0.1 + 0.2, -1e-300, 1.0 / 3, 5e-324};
  result.certificate.primal_ray = {1, 2, 3, 4};
  for (const char* name : {"a.sol", "a.json.gz"}) {
    write_solution(model, result, scratch.path(name));
    const Claim claim = read_solution(model, scratch.path(name));
    EXPECT_EQ(claim.status, Status::unbounded);
    EXPECT_EQ(claim.objective, std::nullopt);
    EXPECT_EQ(claim.solution.column_value, result.solution.column_value);
  }
  EXPECT_THAT(read_solution(model, scratch.path("a.json.gz")).certificate.primal_ray,
              ElementsAre(1, 2, 3, 4));
}

TEST_F(SolutionFile, MatchesJsonByName) {
  EXPECT_THAT(claim_of(R"({"new": 1, "columns": {"name": ["w","z","y","x"], "value": [1,2,3,4]}})")
                  .solution.column_value,
              ElementsAre(4, 3, 2, 1));
  EXPECT_THAT(refusal(R"({"format_version": 2})"), HasSubstr("versions up to 1"));
  EXPECT_THAT(refusal("{\n\"columns\": {\"value\": [1]}}"), HasSubstr(":2: \"value\""));
  EXPECT_THAT(refusal(R"({"columns": {"value": [1,2,3,null]}})"), HasSubstr("found null"));
  EXPECT_THAT(refusal(R"({"columns": {"name": ["w","z","y","y"]}})"), HasSubstr("twice"));
  EXPECT_THAT(refusal("{\n\n\"status\" 1}"), HasSubstr(":3: this is not valid JSON"));
}

TEST_F(SolutionFile, ReadsOtherSolversFiles) {
  for (const char* text :
       {"# Objective value = 31\nw 3\nx 4\ny 3\nz 0\n", "=obj= 31\nx 4\ny 3\nw 3\n",
        "solution status: optimal solution found\nobjective value:  31\nx 4 \t(obj:4)\ny 3 "
        "\t(obj:3)\nw 3 \t(obj:2)\n",
        "Optimal - objective value 31\n 0 cap 7 4\n 1 need 3 -1\n 2 link 3 2\n 0 x 4 0\n 1 y 3 "
        "0\n** 3 w 3 0\n",
        "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 31\n# Columns 4\nx "
        "4\ny 3\nz 0\nw 3\n",
        "c Problem:\ns bas 3 4 f f 31\ni 1 u 7 4\ni 2 l 3 -1\ni 3 s 3 2\nj 1 b 4 0\nj 2 b 3 0\nj 3 "
        "l 0 -3\nj 4 b 3 0\ne o f\n"}) {
    const Claim claim = claim_of(text);
    EXPECT_THAT(claim.solution.column_value, ElementsAre(4, 3, 0, 3)) << text;
    EXPECT_TRUE(claim.objective == 31 || claim.solution.row_dual == stored.solution.row_dual)
        << text;
  }
  EXPECT_THAT(refusal("x 1\nv 2\n"), HasSubstr(":2: the model has no column named 'v'"));
  EXPECT_THAT(refusal("x 1\nx 2\n"), HasSubstr(":2: 'x' already has a value on line 1"));
  EXPECT_THAT(refusal("x 1\ny nan\n"), HasSubstr(":2: 'nan' is not a number"));
}

TEST_F(SolutionFile, AnOmittedFixedColumnHasItsValue) {
  model = parse_model("min x + y + 7 Constant bounds Constant = 1 end");
  for (const char* text : {"# Objective value = 9\nx 2\ny 0\n", "# Objective value 9\nx 2\n",
                           "=obj= 9\nx 2\nobjective~constant 1\nMPS_Rgband 3\n"}) {
    EXPECT_THAT(claim_of(text).solution.column_value, ElementsAre(2, 0, 1)) << text;
    EXPECT_EQ(claim_of(text).objective, 9) << text;
  }
  EXPECT_THAT(claim_of("Constant 3\n").solution.column_value, ElementsAre(0, 0, 3));
  EXPECT_THAT(refusal("# Objective value = 9\nx 0\n"), HasSubstr("leaves out 1 of 3 values"));
}

TEST_F(SolutionFile, NamesTheFormatsThatItCannotRead) {
  for (const auto& [text, name] :
       {std::pair("<?xml version = \"1.0\"?>\n<CPLEXSolution version=\"1.2\">\n", "CPLEX's XML"),
        {R"({ "SolutionInfo": { "Status": 2}})", "Gurobi's JSON"},
        {R"({"CoptVersion": "9.0.1", "SolutionInfo": {}})", "COPT's JSON"},
        {"NAME          noname\n  C x   4\nENDATA\n", "Xpress's solution format (.slx)"},
        {"     1,\"cap \",\"L\",\"UL\",12,0\n", "Xpress's solution format (.asc)"},
        {"Problem:    m\nRows:       3\nColumns:    4\nNon-zeros:  6\n", "GLPK's printed"},
        {R"({"x": 4, "y": 3})", "not Dikin's solution format"}}) {
    EXPECT_THAT(refusal(text), HasSubstr(name));
  }
}

TEST_F(SolutionFile, ABasisDescribesTheActivityOfRangedRows) {
  model = parse_model(
      "min a + b + c + d st u: 2 <= a <= 4\n l: 5 <= b <= 7\n s: c <= 9 bounds c <= 3 d free end");
  const Basis basis{{kBasic, kBasic, kUpper, BasisStatus::zero}, {kUpper, kLower, kBasic}};
  // As Clp writes it.
  EXPECT_EQ(
      claim_of(
          "NAME          R       VALUES\n XU a              u     4.\n XL b              l     5.\n"
          " UL c      _dummy_     3.\n BS d      _dummy_     0.0\nENDATA\n")
          .solution.basis,
      basis);
  write_basis(model, basis, scratch.path("a.bas"));
  EXPECT_THAT(content_of(scratch.path("a.bas")),
              HasSubstr(" XU a         u\n XL b         l\n UL c\n"));
  // As release 0.1 wrote it.
  EXPECT_EQ(claim_of("NAME\n XU a         u\n XL b         l\n UL c         _dummy_\nENDATA\n")
                .solution.basis,
            basis);
  for (const char* first : {"a", "a longer name"}) {
    model.column_names = {first, "a_1", "a 1", "d"};
    write_basis(model, basis, scratch.path("a.bas"));
    EXPECT_EQ(read_basis(model, scratch.path("a.bas")), basis);
  }
}

TEST_F(SolutionFile, ABasisThatDoesNotFitNamesTheLine) {
  EXPECT_THAT(refusal("NAME\n XU x none\nENDATA\n"), HasSubstr(":2: the model has no row"));
  EXPECT_THAT(refusal("NAME\n XU x cap\n XU y cap\nENDATA\n"), HasSubstr(":3: row 'cap' already"));
  EXPECT_THAT(refusal("NAME\n XU x cap\n LL x\nENDATA\n"), HasSubstr(":3: column 'x' already"));
  EXPECT_THAT(refusal("NAME\n UL x\nENDATA\n"), HasSubstr(":2: column 'x' has no upper bound"));
  EXPECT_THAT(refusal("NAME\nROWS\n"), HasSubstr(":2: unknown basis record"));
  EXPECT_THAT(refusal("NAME\n XU x cap\n"), HasSubstr(":2: the file ends before ENDATA"));
  EXPECT_THAT(error_of([&] { write_basis(model, {}, scratch.path("a.bas")); }),
              HasSubstr("does not fit"));
}

}  // namespace
}  // namespace dikin::testing
