#include "dikin/error.hpp"
#include "tests/viz/runs.hpp"
#include "viz/problem/dense_model.hpp"
#include "viz/sketch.hpp"

namespace dikin::viz {
namespace {

auto refuses(const char* words) {
  return ::testing::ThrowsMessage<InputError>(HasSubstr(words));
}

/// Runs a method that needs a bounded region, one that needs an interior, and one that needs
/// neither.
Document try_three(const Point& cost, const std::vector<DenseRow>& rows, Signs signs,
                   Point start = {}) {
  return compose({dense_model(Sense::minimize, cost, rows, signs)},
                 {{"karmarkar", "affine", "simplex"}, std::move(start)});
}

std::vector<std::string> statuses(const Document& document) {
  std::vector<std::string> all;
  all.reserve(document.traces.size());
  for (const Trace& trace : document.traces) all.push_back(trace.status);
  return all;
}

TEST(BadRegion, AnEmptyOneNamesTheRowsInConflict) {
  const Document document = try_three(
      {1, 1}, {at_most({1, 1}, 1), at_most({1, 0}, 9), at_least({1, 1}, 2)}, Signs::nonnegative);
  EXPECT_THAT(document.notes, ElementsAre("The region is empty: no point satisfies R1 and R3."));
  EXPECT_THAT(statuses(document), ElementsAre("not_run", "not_run", "infeasible"));
}

TEST(BadRegion, AFlatOneNamesTheRowsThatFlattenIt) {
  for (const auto& rows :
       {std::vector{equal_to({1, 1}, 1)}, {at_most({1, 1}, 1), at_least({2, 2}, 2)}}) {
    const Document document = try_three({1, 2}, rows, Signs::nonnegative);
    EXPECT_THAT(document.notes, ElementsAre(::testing::AllOf(HasSubstr("flat"), HasSubstr("R1"))));
    EXPECT_THAT(statuses(document), ::testing::Each("optimal"));
    EXPECT_EQ(present(document.scene).outline.size(), 2U);
  }
}

TEST(BadRegion, AnUnboundedOneStillRunsTheMethodsThatCan) {
  const std::vector rows = {at_least({1, 2}, 4), at_least({3, 1}, 6)};
  const Document document = try_three({1, 1}, rows, Signs::nonnegative);
  EXPECT_THAT(document.notes, ElementsAre(HasSubstr("unbounded")));
  EXPECT_THAT(statuses(document), ::testing::Each("optimal"));
  EXPECT_THAT(document.traces[0].message, HasSubstr("adds a bounding row: x + y ≤"));
  const Subject diet{dense_model(Sense::minimize, {1, 1}, rows, Signs::nonnegative)};
  EXPECT_THAT(statuses(compose(diet, {{"renegar", "barnes-jensen"}, {}})),
              ::testing::Each("optimal"));
}

TEST(BadRegion, OneWithoutCornersOrWithoutRowsIsHandled) {
  EXPECT_THAT(statuses(try_three({1, 0}, {{{1, 0}, 0, 1}}, Signs::free)),
              ElementsAre("not_run", "not_run", "optimal"));
  EXPECT_THAT(statuses(try_three({1, 0}, {}, Signs::free)),
              ElementsAre("not_run", "not_run", "unbounded"));
  EXPECT_THAT(statuses(try_three({0, 0}, {at_most({1, 1}, 1)}, Signs::nonnegative)),
              ::testing::Each("optimal"));
}

TEST(BadStart, OutsideOrOnTheBoundaryNamesTheRow) {
  const Document outside = try_three({1, 1}, {at_most({1, 1}, 1)}, Signs::nonnegative, {2, 2});
  EXPECT_THAT(outside.notes, ElementsAre("The start lies outside the region: it breaks R1."));
  EXPECT_THAT(statuses(outside), ElementsAre("not_run", "not_run", "optimal"));
  EXPECT_THAT(replayed("textbook", "affine", {0, 1}).document.notes,
              ElementsAre(HasSubstr("it touches x >= 0")));
  EXPECT_THAT([] { replayed("textbook", "affine", {1, 1, 1}); }, refuses("3 values"));
}

TEST(BadSize, MoreThanThreeVariablesGetTableauxOrARefusal) {
  const Replayed beale = replayed("beale", "simplex");
  EXPECT_FALSE(beale.document.scene.has_value());
  EXPECT_THAT(beale.document.notes, ::testing::Contains(HasSubstr("2 or 3 variables")));
  EXPECT_THAT([] { try_three(Point(kMostColumns + 1), {}, Signs::nonnegative); },
              refuses("pictures need 2 or 3 variables"));
}

TEST(BadName, IsRefusedWithWhatIsValid) {
  EXPECT_THAT([] { replayed("textbok", "affine"); }, refuses("choose from textbook"));
  EXPECT_THAT([] { replayed("textbook(2)", "affine"); }, refuses("no arguments"));
  EXPECT_THAT([] { replayed("klee-minty(2.5)", "affine"); }, refuses("whole number"));
  EXPECT_THAT([] { replayed("klee-minty(2", "affine"); }, refuses("klee-minty(2,0.25)"));
  EXPECT_THAT([] { replayed("textbook", "newton"); }, refuses("choose from affine-unit"));
  EXPECT_THAT([] { replayed("textbook", "affine:gamma=2"); }, refuses("choose from eta"));
  EXPECT_THAT([] { replayed("textbook", "affine:eta=1"); }, refuses("must lie between"));
  EXPECT_THAT([] { replayed("textbook", "affine:eta"); }, refuses("finite number"));
}

TEST(Sketch, ShowsTheSameProblemAsItsSource) {
  const Document document = run_sketch(sketch_of(replayed("textbook", "affine").document));
  EXPECT_NEAR(present(document.optimal_value), 36, 1e-9);
  EXPECT_THAT(statuses(document), ElementsAre("optimal"));
  const auto rerun = [](const char* example) {
    return run_sketch(sketch_of(replayed(example, "mehrotra").document));
  };
  EXPECT_NEAR(present(rerun("gem").optimal_value), 20, 1e-9);
  EXPECT_NEAR(present(rerun("qp-nullspace").optimal_value), -0.8, 1e-9);
  EXPECT_THAT(statuses(rerun("unbounded")), ElementsAre("unbounded"));
  EXPECT_THAT([&] { rerun("farm"); }, refuses("two or three variables"));
}

TEST(Sketch, ThatIsTypedMustHaveWholeRows) {
  Sketch sketch = sketch_of(replayed("textbook", "affine").document);
  sketch.walls.back().normal.pop_back();
  EXPECT_THAT([&] { run_sketch(sketch); }, refuses("coefficients must be two numbers"));
  sketch.variables.resize(kMostSketchVariables + 1);
  EXPECT_THAT([&] { run_sketch(sketch); }, refuses("up to 10 variables"));
}

TEST(Sketch, OnALineIsFlatAndOutOfRangeIsRefused) {
  const auto run = [](Curve corners) {
    return run_sketch({std::move(corners), {1, 0}, false, {}, {}});
  };
  EXPECT_THAT(run({{0, 0}, {1, 1}, {2, 2}}).notes, ElementsAre(HasSubstr("flat")));
  EXPECT_THAT([&] { run({{0, 0}, {1}, {2, 2}}); }, refuses("two numbers"));
  EXPECT_THAT([&] { run(Curve(kMostSketchCorners + 1, {0, 0})); }, refuses("corners"));
}

}  // namespace
}  // namespace dikin::viz
