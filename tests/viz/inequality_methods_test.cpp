#include "tests/viz/runs.hpp"

namespace dikin::viz {
namespace {

TEST_P(OnDrawnExamples, UnitStepsEndOnTheDikinEllipsoid) {
  const Replayed run = replayed(GetParam(), "affine-unit");
  run.for_each_move([&](const Step& from, const Step& to) {
    EXPECT_LT(run.cost(to), run.cost(from));
    EXPECT_NEAR(run.dikin_length(from.x, to.x), 1, 1e-5);
  });
}

TEST_P(OnDrawnExamples, TheDrawnSemiAxesHaveDikinLengthOne) {
  const Replayed run = replayed(GetParam(), "affine");
  const Step& step = run.steps()[1];
  ASSERT_EQ(step.ellipse.size(), step.x.size());
  for (Point end : step.ellipse) {
    for (std::size_t j = 0; j < end.size(); ++j) end[j] += step.x[j];
    EXPECT_NEAR(run.dikin_length(step.x, end), 1, 1e-9);
  }
}

TEST_P(OnDrawnExamples, TheLineSearchKeepsAShareOfEverySlack) {
  const Replayed run = replayed(GetParam(), "affine");
  run.for_each_move([&](const Step& from, const Step& to) {
    EXPECT_LT(run.cost(to), run.cost(from));
    const Point before = run.slacks(from.x);
    Point shares = run.slacks(to.x);
    for (std::size_t i = 0; i < shares.size(); ++i) shares[i] /= before[i];
    EXPECT_NEAR(*std::min_element(shares.begin(), shares.end()), 0.05, 1e-4);
  });
}

TEST_P(OnDrawnExamples, KarmarkarsBoundRisesAndHisPotentialFalls) {
  const Replayed run = replayed(GetParam(), "karmarkar");
  const auto m = static_cast<double>(run.scene().walls.size());
  run.for_each_move([&](const Step& from, const Step& to) {
    if (!from.bound) return;
    const double bound = run.cost(*from.bound);
    EXPECT_GE(run.cost(present(to.bound)), bound);
    EXPECT_LE(run.cost(present(to.bound)), run.best_cost() + 1e-12);
    const auto potential = [&](const Step& step) {
      return m * std::log(run.cost(step) - bound) + run.barrier(step.x);
    };
    EXPECT_LE(potential(to), potential(from) - 0.25);
  });
  EXPECT_GT(run.count("step"), 0);
}

TEST_P(OnDrawnExamples, CentringLowersTheBarrierUntilItsGradientVanishes) {
  const Replayed run = replayed(GetParam(), "centre:eps=1e-7");
  run.for_each_move([&](const Step& from, const Step& to) {
    EXPECT_LT(run.barrier(to.x), run.barrier(from.x) + 1e-14);
  });
  const Point z = run.slacks(run.steps().back().x);
  for (std::size_t j = 0; j < run.document.variables.size(); ++j) {
    double gradient = 0;
    for (std::size_t i = 0; i < z.size(); ++i) gradient += run.scene().walls[i].normal[j] / z[i];
    EXPECT_NEAR(gradient, 0, 1e-6);
  }
}

TEST_P(OnDrawnExamples, BarnesJensenCentresWithinTheSlice) {
  for (const char* method : {"barnes-jensen", "barnes-jensen-lazy"}) {
    const Replayed run = replayed(GetParam(), method);
    run.for_each_move([&](const Step& from, const Step& to) {
      if (to.kind == "descent") {
        EXPECT_LT(run.cost(to), run.cost(from));
        EXPECT_LT(measure(from, "δ on slice"), run.trace().method == "barnes-jensen" ? 0.01 : 0.9);
        return;
      }
      EXPECT_NEAR(to.objective, from.objective, 1e-9 * (1 + std::abs(from.objective)));
      EXPECT_LT(run.barrier(to.x), run.barrier(from.x));
    });
  }
}

TEST_P(OnDrawnExamples, RenegarsCentresAreAtLeastHalfwayToTheOptimum) {
  const Replayed run = replayed(GetParam(), "renegar");
  for (const Step& step : run.steps()) {
    if (step.kind != "centre") continue;
    const double cut = run.cost(present(step.cut));
    EXPECT_LT(run.cost(step), cut);
    EXPECT_LE(run.cost(step) - measure(step, "gap"), run.best_cost() + 1e-12);
    EXPECT_LE(run.cost(step) - run.best_cost(), 1.02 * (cut - run.best_cost()) / 2);
  }
  EXPECT_GT(run.count("centre"), 5);
}

TEST_P(OnDrawnExamples, PathFollowingStaysCloseAndBoundsItsGap) {
  for (const std::string method : {"path-short", "path-long"}) {
    const Replayed run = replayed(GetParam(), method);
    for (const Step& step : run.steps()) {
      if (step.kind != "centre") continue;
      EXPECT_LT(measure(step, method == "path-short" ? "δ before" : "δ"),
                method == "path-short" ? 0.5 : 0.01);
      EXPECT_LE(run.cost(step) - measure(step, "gap"), run.best_cost() + 1e-12);
    }
    EXPECT_GT(run.count("centre"), 5);
  }
}

TEST_P(OnDrawnExamples, TheHybridStaysFeasibleAndNeverWorsens) {
  for (const char* method : {"hybrid", "hybrid:eta=0.1:gain=100"}) {
    const Replayed run = replayed(GetParam(), method);
    run.for_each_move([&](const Step& from, const Step& to) {
      EXPECT_GE(run.least_slack(to.x), -1e-12);
      EXPECT_LE(run.cost(to), run.cost(from) + 1e-12);
    });
    EXPECT_EQ(run.count("purify"), std::ssize(run.document.variables));
    EXPECT_NEAR(run.cost(run.steps().back()), run.best_cost(), 1e-12);
  }
}

TEST(InequalityMethods, AnEarlySwitchLeavesTheHybridPivotsToMake) {
  EXPECT_GT(replayed("powell-16", "hybrid:eta=0.5:gain=1", {0.55, -0.7}).count("pivot"), 0);
}

TEST(InequalityMethods, MatchTheWorkedTextbookValues) {
  const Replayed karmarkar = replayed("textbook", "karmarkar");
  EXPECT_NEAR(present(karmarkar.steps()[0].bound), 54.896668, 1e-6);
  EXPECT_THAT(karmarkar.steps()[1].x, near_point({2.358639, 3.385931}, 1e-6));
  const Replayed affine = replayed("textbook", "affine:eta=0.99");
  EXPECT_THAT(affine.steps()[1].x, near_point({2.8946, 4.5932}, 1e-4));
  EXPECT_THAT(affine.steps()[3].x, near_point({2.0056, 5.9909}, 1e-4));
  EXPECT_THAT(replayed("textbook", "hybrid").steps()[2].x, near_point({1.9715, 5.8267}, 1e-4));
}

TEST(InequalityMethods, TakeTheExpectedIterationsOnTheTextbookProblem) {
  const std::vector<std::pair<const char*, int>> counts = {
      {"affine-unit", 15},        {"affine", 11},
      {"karmarkar", 11},          {"barnes-jensen", 7},
      {"barnes-jensen-lazy", 11}, {"renegar", 19},
      {"renegar:beta=0.5", 42},   {"path-long", 13},
      {"path-long:gamma=25", 7},  {"path-short", 479}};
  for (const auto& [method, iterations] : counts) {
    EXPECT_NEAR(replayed("textbook", method).trace().iterations, iterations, 2) << method;
  }
}

TEST(InequalityMethods, AffineScalingStallsByTheRimAndCentringCuresIt) {
  for (const char* method : {"affine", "affine-unit"}) {
    const Replayed run = replayed("near-boundary", method);
    EXPECT_EQ(run.trace().status, "stalled") << method;
    EXPECT_GT(run.cost(run.steps().back()), run.best_cost() + 1e-3);
    EXPECT_EQ(replayed("near-boundary", method, {0, 0}).trace().status, "optimal");
  }
  EXPECT_NEAR(replayed("near-boundary", "barnes-jensen").trace().iterations, 7, 2);
  EXPECT_NEAR(replayed("near-boundary", "barnes-jensen-lazy").trace().iterations, 9, 2);
}

TEST(InequalityMethods, KarmarkarHugsTheRimOfPowellsPolygons) {
  for (const auto& [example, iterations] : {std::pair{"powell-16", 10}, {"powell-58", 16}}) {
    const Replayed run = replayed(example, "karmarkar");
    EXPECT_EQ(run.trace().status, "optimal");
    EXPECT_NEAR(run.trace().iterations, iterations, 2);
    for (const Step& step : run.steps()) EXPECT_LT(run.least_slack(step.x), 0.02);
  }
}

}  // namespace
}  // namespace dikin::viz
