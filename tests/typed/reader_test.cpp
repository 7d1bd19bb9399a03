#include <utility>

#include "tests/typed/readings.hpp"

namespace dikin::io::typed {
namespace {

using ::testing::ElementsAre;
using ::testing::IsEmpty;

void expect_rows(std::initializer_list<std::pair<const char*, const char*>> cases) {
  for (const auto& [text, rows] : cases) EXPECT_EQ(rows_in(text), rows) << text;
}

TEST(TypedProblem, IsTheSameHoweverItIsWritten) {
  const std::vector<Constraint> constraints = {{"", {1, 0}, Relation::at_most, 4},
                                               {"", {0, 2}, Relation::at_most, 12},
                                               {"", {3, 2}, Relation::at_most, 18},
                                               {"", {1, 0}, Relation::at_least, 0},
                                               {"", {0, 1}, Relation::at_least, 0}};
  for (const char* text : {
           "max 3x + 5y\nx <= 4\n2y <= 12\n3x + 2y <= 18\nx >= 0, y >= 0",
           "max 3x+5y s.t. x<=4,y*2<=12;3x+2y<=18 and x,y>=0",
           "Maximize z = 3x + 5y subject to the constraints x ≤ 4, 2y ≤ 12, 3x + 2y ≤ 18, x ≥ 0, "
           "and y ≥ 0.",
           "Maximize\r\n  P = 3x\r\n + 5y\r\nSubject to:\r\n x < 4\r\n 2y =< 12\r\n 3x + 2y\r\n <= "
           "18\r\n x and y are non-negative\r\nEnd\r\n",
           "Máx. Z = 3x + 5y\nsujeito às restrições:\n• x ⩽ 4\n• 2y ⩽ 12\n• 3x + 2y ⩽ 18\ncom x e "
           "y ⩾ 0",
           "Função objetivo: MAXIMIZAR L = 3.x + 5.y\nS.A.: { x ≤ 4; 2y ≤ 12; 3x + 2y ≤ 18 }\nx; y "
           "não negativas",
           "Maximizar f(x,y) = 3x + 5y\nsujeto a x ≤ 4 y 2y ≤ 12, 3x + 2y ≤ 18\nx ≥ 0 y y ≥ 0",
           "z = 3x + 5y → max  # profit\n4 >= x\n12 >= 2y\n2(x + y) <= 18 - x\nall variables >= 0",
           "max 3𝑥 + 5𝑦\n𝑥 \uf0a3 ４\n2·𝑦 ≦ 12\n3𝑥\u00a0+\u20092𝑦 ≤ 18\n0 ≤ 𝑥, 𝑦 < ∞",
           "```\nmax: 3x + 5y;\nx <= 4; // hours\n2y <= 12;\n3x + 2y <= 18;\nx, y ∈ ℝ+;\n```",
           R"(\begin{aligned} \max \quad & 3x + \frac{10}{2} y \\ \text{s.t.} \; & x \le 4 \\
              & 2y \leq 12 \\ & 3 \cdot x + 2y \leq 18 \\ & x, y \geq 0 \end{aligned})",
       }) {
    EXPECT_EQ(problem_in(text),
              (Problem{{"x", "y"}, Sense::maximize, 0, {3, 5}, {}, constraints, {}, {}}))
        << text;
  }
}

TEST(TypedProblem, TellsListsFromSeparateConstraints) {
  expect_rows({
      {"0 <= x, y <= 6", "1 0 >= 0; 0 1 >= 0; 1 0 <= 6; 0 1 <= 6"},
      {"0 <= x; y <= 6", "1 0 >= 0; 0 1 <= 6"},
      {"0 <= x and y <= 6", "1 0 >= 0; 0 1 <= 6"},
      {"0 <= x, y >= 1", "1 0 >= 0; 0 1 >= 1"},
      {"0 <= x, 1 <= y", "1 0 >= 0; 0 1 >= 1"},
      {"(x, y) >= 0", "1 0 >= 0; 0 1 >= 0"},
      {"(x >= 0, y >= 0)", "1 0 >= 0; 0 1 >= 0"},
      {"0 <= x, y", "1 0 >= 0; 0 1 >= 0"},
      {"0 <= x <= 4, y <= 6", "1 0 >= 0; 1 0 <= 4; 0 1 <= 6"},
      {"x <= y, y <= 4", "1 -1 <= 0; 0 1 <= 4"},
      {"y <= 2x, x, y >= 0", "-2 1 <= 0; 1 0 >= 0; 0 1 >= 0"},
      {"x <= 2y <= 8", "1 -2 <= 0; 0 2 <= 8"},
      {"x = 1, y == 2", "1 0 = 1; 0 1 = 2"},
  });
}

TEST(TypedProblem, TakesNumbersAsEachLanguageWritesThem) {
  expect_rows({
      {"x + 1,5y <= 2,25", "1 1.5 <= 2.25"},
      {"0,125x <= 1234,567", "0.125 0 <= 1234.567"},
      {"0 <= 1,5x <= 3", "1.5 0 >= 0; 1.5 0 <= 3"},
      {"x <= 1,5, y <= 2,5", "1 0 <= 1.5; 0 1 <= 2.5"},
      {"x <= 1,000,000; y <= 1.000.000", "1 0 <= 1000000; 0 1 <= 1000000"},
      {"x <= 1,000.5; y <= 1.000,5", "1 0 <= 1000.5; 0 1 <= 1000.5"},
      {"x <= 10 000", "1 0 <= 10000"},
      {"x <= 1.125\nstart 1,1", "1 0 <= 1.125"},
      {"s.a. 0.25x <= 1.125", "0.25 0 <= 1.125"},
      {"½x + 1¼y <= 2 ½", "0.5 1.25 <= 2.5"},
      {"1/2 x − y/4 <= .5e1", "0.5 -0.25 <= 5"},
      {"x <= 2×10^3", "1 0 <= 2000"},
  });
}

TEST(TypedProblem, NamesRowsByTheirLabelsAndNumbers) {
  expect_rows({
      {"x + y <= 18 (2)", "R2: 1 1 <= 18"},
      {"x + y <= 18,  (1.2)", "R1.2: 1 1 <= 18"},
      {"x <= 4 ... (i)\ny <= 2x [wood]", "i: 1 0 <= 4; wood: -2 1 <= 0"},
      {"x <= 4 (horas de mão-de-obra)", "horas de mão-de-obra: 1 0 <= 4"},
      {"(1) -x <= 4\n2) y <= 6\n3. x <= 8", "R1: -1 0 <= 4; R2: 0 1 <= 6; R3: 1 0 <= 8"},
      {"a) x <= 4; (b) y <= 6", "a: 1 0 <= 4; b: 0 1 <= 6"},
      {"x <= 4, wood and glue: y <= 6", "1 0 <= 4; wood and glue: 0 1 <= 6"},
      {"min demand: 1 <= x <= 2", "min demand: 1 0 >= 1; min demand.2: 1 0 <= 2"},
      {"`a``: #b`: x <= 4", "a`: #b: 1 0 <= 4"},
      {"x <= 2 (y + 1)\nx <= 2(y)\n(1/2) x <= 1", "1 -2 <= 2; 1 -2 <= 0; 0.5 0 <= 1"},
  });
}

TEST(TypedProblem, DeclaresFreeAndIntegerVariables) {
  for (const char* declaration : {"y free", "free y", "y is unrestricted in sign", "y é livre",
                                  "y sin restricción de signo", "y ∈ ℝ", "-inf <= y"}) {
    const Reading reading = read(std::string("max x + y\nx >= 0, ") + declaration, "");
    EXPECT_EQ(reading.problem.constraints.size(), 1U) << declaration;
    EXPECT_THAT(reading.signless, IsEmpty()) << declaration;
  }
  EXPECT_THAT(read("max x + y + z\nx >= 0, y <= 4, z <= 0", "").signless, ElementsAre("y"));
  for (const char* declaration : {"x, y integer", "int x, y;", "x, y >= 0 and integer", "x, y ∈ ℤ+",
                                  "x, y ≥ 0 (inteiros)", "x y y son enteras", "x, y ∈ {0,1}"}) {
    EXPECT_THAT(problem_in(std::string("max x + y + z\n") + declaration).integers,
                ElementsAre(0, 1))
        << declaration;
  }
  EXPECT_EQ(rows_in("y binary"), "0 1 >= 0; 0 1 <= 1");
}

TEST(TypedProblem, ExpandsAQuadraticObjective) {
  const Problem problem = problem_in("min (x - 4)^2 + 2(y - 3)² + 3xy - x y");
  EXPECT_THAT(problem.hessian, ElementsAre(ElementsAre(2, 2), ElementsAre(2, 4)));
  EXPECT_THAT(problem.cost, ElementsAre(-8, -12));
  EXPECT_EQ(problem.offset, 34);
  EXPECT_THAT(problem_in("min x1x2 + x1 + x2").hessian[0], ElementsAre(0, 1));
}

TEST(TypedProblem, KnowsItsVariables) {
  const auto variables = [](const char* text) { return problem_in(text).variables; };
  EXPECT_THAT(variables("max x10 + x2 + x1"), ElementsAre("x1", "x2", "x10"));
  EXPECT_THAT(variables("max x₁ + x₂\nx1 + x_2 + x_{1} <= 4"), ElementsAre("x₁", "x₂"));
  EXPECT_THAT(variables("max 3 maçãs + 2 figos\nmaçãs + 2 figos <= 4"),
              ElementsAre("maçãs", "figos"));
  EXPECT_THAT(variables("max pão + pa\u0303o + chá"), ElementsAre("pão", "chá"));
  EXPECT_THAT(variables("max a + A"), ElementsAre("a", "A"));
  EXPECT_THAT(variables("max con + 2 free\ncon, free >= 0"), ElementsAre("con", "free"));
  EXPECT_THAT(variables("max e + y\n2 e + 3 y <= 4\ne, y >= 0"), ElementsAre("e", "y"));
  EXPECT_THAT(variables("max x\nx <= 18 `hours`"), ElementsAre("x", "hours"));
}

TEST(TypedProblem, TakesAStart) {
  for (const char* start : {"start 1.5, -2", "start 1,5; -2", "Início: (1,5, -2)",
                            "start y=-2,x=1,5", "start x = 3/2\nstart y = -2"}) {
    EXPECT_THAT(problem_in(std::string("max x + y\n") + start).start, ElementsAre(1.5, -2))
        << start;
  }
  EXPECT_THAT(problem_in("max x + y + z\nstart 1,2,3").start, ElementsAre(1, 2, 3));
}

}  // namespace
}  // namespace dikin::io::typed
