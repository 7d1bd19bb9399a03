#include <random>

#include "tests/typed/readings.hpp"

namespace dikin::io::typed {
namespace {

using ::testing::ElementsAre;

Problem written_and_read(const Problem& problem) {
  return problem_in(fmt::format("{}", fmt::join(write(problem), "\n")));
}

TEST(TypedWriter, SpellsOutWhatWasUnderstood) {
  EXPECT_THAT(
      write(problem_in("Máx z = 1,5y - x + 2\nmadeira: y ≤ 2x + ½\n0 ≤ x, x inteiro\nstart 1,2")),
      ElementsAre("max -x + 1.5y + 2", "madeira: -2x + y <= 0.5", "x >= 0", "y free", "x integer",
                  "start x = 1, y = 2"));
}

TEST(TypedWriter, LosesNoNameAndNoDigit) {
  const std::vector<std::string> names = {"x",   "y",   "xy",  "X",   "e",    "e1",  "x1",  "x_1",
                                          "x2",  "xi",  "max", "st",  "free", "and", "all", "inf",
                                          "a b", "a`b", "#",   "(2)", "1,5",  "≤",   "end", "ação"};
  const std::vector<double> values = {0, 1, -1, 1.125, 0.1 + 0.2, 1e-7, -2e21, 1000, 1. / 3};
  std::mt19937 random(1);
  const auto value = [&] { return values[random() % values.size()]; };
  const auto name = [&] { return names[random() % names.size()]; };
  for (int trial = 0; trial < 300; ++trial) {
    // The last name is no symbol, so the variables keep their order.
    Problem problem{{name(), name(), "last"},
                    Sense::maximize,
                    value(),
                    {value(), value(), value()},
                    {},
                    {},
                    {1},
                    {value(), value(), value()}};
    if (problem.variables[0] == problem.variables[1]) continue;
    if (trial % 2 == 0) problem.hessian = {{2, 0, -3}, {0, 0, 0}, {-3, 0, value()}};
    for (const Relation relation : {Relation::at_most, Relation::at_least, Relation::equal}) {
      problem.constraints.push_back(
          {random() % 2 == 0 ? "" : name(), {value(), value(), value()}, relation, value()});
    }
    EXPECT_EQ(written_and_read(problem), problem) << ::testing::PrintToString(write(problem));
  }
}

TEST(TypedModel, HasBoundsWhereItCan) {
  const Model model =
      to_model(problem_in("min x + y\nR2: x <= 4\n2y >= 1\nsigns: x >= 0\n-y >= -6\ny integer"));
  EXPECT_THAT(model.row_names, ElementsAre("R2", "R2'"));
  EXPECT_THAT(model.row_lower, ElementsAre(-kInfinity, 1));
  EXPECT_THAT(model.row_upper, ElementsAre(4, kInfinity));
  EXPECT_THAT(model.matrix.value, ElementsAre(1, 2));
  EXPECT_THAT(model.column_lower, ElementsAre(0, -kInfinity));
  EXPECT_THAT(model.column_upper, ElementsAre(kInfinity, 6));
  EXPECT_THAT(model.integer_columns, ElementsAre(1));
  EXPECT_EQ(to_model(from_model(model)), model);
}

}  // namespace
}  // namespace dikin::io::typed
