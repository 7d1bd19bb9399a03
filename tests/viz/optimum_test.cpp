#include <map>

#include "tests/support/random_models.hpp"
#include "tests/viz/runs.hpp"
#include "viz/catalogue.hpp"
#include "viz/problem/dense_model.hpp"

namespace dikin::viz {
namespace {

INSTANTIATE_TEST_SUITE_P(Viz, OnDrawnExamples,
                         ::testing::Values("textbook", "heptagon", "tetrahedron", "gem"));

std::vector<std::string> optimising_methods() {
  std::vector<std::string> names;
  for (const MethodEntry& entry : method_catalogue()) {
    if (entry.name != "centre") names.push_back(entry.name);
  }
  return names;
}

void expect_all_reach(const Document& document, double optimum) {
  const double tolerance = 1e-6 * (1 + std::abs(optimum));
  EXPECT_NEAR(present(document.optimal_value), optimum, tolerance);
  for (const Trace& trace : document.traces) {
    SCOPED_TRACE(document.title + " by " + trace.method);
    EXPECT_EQ(trace.status, "optimal") << trace.message;
    ASSERT_FALSE(trace.steps.empty());
    EXPECT_NEAR(trace.steps.back().objective, optimum, tolerance);
  }
}

TEST(Optimum, EveryMethodFindsItIn2DAnd3D) {
  const std::map<std::string, double> optima = {{"textbook", 36},
                                                {"triangle", 26},
                                                {"heptagon", 23},
                                                {"tetrahedron(1)", -3},
                                                {"tetrahedron(2)", -1},
                                                {"gem", 20},
                                                {"tetrahedron(3)", 0},
                                                {"redundant(8)", -2},
                                                {"diet", 12},
                                                {"blend", 32},
                                                {"octahedron", 3},
                                                {"klee-minty(2)", -0.9375},
                                                {"klee-minty(3)", -0.984375}};
  for (const auto& [example, optimum] : optima) {
    expect_all_reach(compose(make_example(example), {optimising_methods(), {}}), optimum);
  }
}

TEST(Optimum, TheFarmGives346596) {
  const std::vector<std::string> methods = {"simplex",
                                            "simplex-dantzig",
                                            "dual-simplex",
                                            "pd-simplex",
                                            "pd-affine",
                                            "predictor-corrector",
                                            "predictor-corrector-infeasible",
                                            "homogeneous",
                                            "hybrid",
                                            "crossover"};
  for (const char* example : {"farm", "farm-simplified"}) {
    expect_all_reach(compose(make_example(example), {methods, {}}), 346596);
  }
}

TEST(Optimum, IsFoundWithEveryKindOfBound) {
  for (int seed = 1; seed <= 30; ++seed) {
    SCOPED_TRACE(seed);
    const testing::Planted planted =
        testing::optimal_model(seed, {.rows = 2 + seed % 5, .columns = 2 + seed % 7});
    expect_all_reach(
        compose({planted.model}, {{"simplex", "dual-simplex", "pd-simplex", "homogeneous"}, {}}),
        planted.objective);
  }
}

TEST(Optimum, InfeasibleAndUnboundedProblemsAreRecognised) {
  for (const char* method : {"simplex", "simplex-dantzig", "dual-simplex", "dual-simplex-dantzig",
                             "pd-simplex", "pd-simplex-dantzig", "homogeneous", "hsd"}) {
    EXPECT_EQ(replayed("infeasible", method).trace().status, "infeasible") << method;
    EXPECT_EQ(replayed("unbounded", method).trace().status, "unbounded") << method;
  }
  EXPECT_EQ(replayed("unbounded", "affine").trace().status, "unbounded");
  EXPECT_EQ(replayed("unbounded", "hybrid").trace().status, "unbounded");
}

TEST(Optimum, AMethodWithoutCertificatesClaimsNothing) {
  for (const char* method : {"predictor-corrector-infeasible", "pd-affine"}) {
    EXPECT_THAT(replayed("infeasible", method).trace().status,
                ::testing::AnyOf("breakdown", "iteration_limit"));
  }
  EXPECT_EQ(replayed("infeasible", "predictor-corrector").trace().status, "not_run");
}

TEST(Optimum, AFalseBoundIsNotTakenForAnOptimum) {
  const Replayed run = replayed("textbook", "karmarkar:bound=20");
  EXPECT_EQ(run.trace().status, "misled");
  EXPECT_THAT(run.trace().message, HasSubstr("the optimal value is 36"));
  EXPECT_THAT(run.trace().cause, HasSubstr("bound that it was given is false"));
}

TEST(Optimum, ATinyEntryIsNotTakenForARay) {
  const Model model =
      dense_model(Sense::minimize, {-1, 0}, {at_most({1e-10, 1}, 1e-3)}, Signs::nonnegative);
  const Document document = compose({model}, {{"simplex"}, {}});
  EXPECT_NEAR(present(document.optimal_value), -1e7, 1e-3);
  EXPECT_EQ(document.traces[0].status, "optimal");
  EXPECT_THAT(document.notes, Not(::testing::Contains(HasSubstr("unbounded"))));
}

TEST(Production, CrossoverEndsAtAVertexOfAnOptimalEdge) {
  const Replayed barrier = replayed("tetrahedron(2)", "mehrotra");
  EXPECT_GT(barrier.count("barrier"), 2);
  EXPECT_THAT(barrier.steps().back().x, near_point({0, 0.5, 0.5}, 0.1));
  const Point vertex = replayed("tetrahedron(2)", "crossover").steps().back().x;
  EXPECT_THAT(vertex, ::testing::AnyOf(near_point({0, 1, 0}, 1e-9), near_point({0, 0, 1}, 1e-9)));
}

}  // namespace
}  // namespace dikin::viz
