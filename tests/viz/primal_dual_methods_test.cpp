#include "tests/viz/runs.hpp"

namespace dikin::viz {
namespace {

double duality_gap(const Step& step) {
  const IterateView& point = present(step.iterate);
  return std::inner_product(point.x.begin(), point.x.end(), point.s.begin(), 0.0);
}

/// delta, from the recorded point. The homogeneous method's is recorded divided by tau.
double proximity_of(const Step& step, bool is_homogeneous) {
  const IterateView& point = present(step.iterate);
  const double mu = measure(step, "μ");
  const double tau = is_homogeneous ? measure(step, "τ") : 1;
  double sum = is_homogeneous ? std::pow(tau * measure(step, "κ") / mu - 1, 2) : 0;
  for (std::size_t j = 0; j < point.x.size(); ++j) {
    sum += std::pow(tau * tau * point.x[j] * point.s[j] / mu - 1, 2);
  }
  return std::sqrt(sum);
}

void expect_neighbourhoods(const Replayed& run) {
  const bool is_homogeneous = run.trace().method == "homogeneous";
  for (const Step& step : run.steps()) {
    if (measure(step, "μ") <= 1e-6) continue;
    if (step.kind == "predictor") {
      EXPECT_NEAR(proximity_of(step, is_homogeneous), 0.5, 1e-4);
    } else {
      EXPECT_LE(proximity_of(step, is_homogeneous), 0.25);
    }
  }
  EXPECT_GT(run.count("corrector"), 2);
}

TEST_P(OnDrawnExamples, PrimalDualAffineResidualsShrinkWithTheSteps) {
  const Replayed run = replayed(GetParam(), "pd-affine");
  run.for_each_move([&](const Step& from, const Step& to) {
    EXPECT_THAT(present(to.iterate).x, ::testing::Each(::testing::Gt(0)));
    EXPECT_THAT(present(to.iterate).s, ::testing::Each(::testing::Gt(0)));
    for (const std::string side : {"primal", "dual"}) {
      EXPECT_NEAR(measure(to, side + " error"),
                  (1 - measure(to, side + " step")) * measure(from, side + " error"), 1e-10);
    }
  });
}

TEST_P(OnDrawnExamples, ShortStepsLandOnTheNewGap) {
  const Replayed run = replayed(GetParam(), "pd-short");
  run.for_each_move([&](const Step&, const Step& to) {
    EXPECT_LE(measure(to, "δ before"), 0.5);
    const auto n = static_cast<double>(present(to.iterate).x.size());
    EXPECT_NEAR(duality_gap(to) / (n * measure(to, "μ")), 1, 1e-8);
    EXPECT_GT(run.least_slack(to.x), 0);
  });
}

TEST_P(OnDrawnExamples, PredictorsAndCorrectorsKeepToTheirNeighbourhoods) {
  for (const char* method :
       {"predictor-corrector", "predictor-corrector-infeasible", "homogeneous"}) {
    SCOPED_TRACE(method);
    expect_neighbourhoods(replayed(GetParam(), method));
  }
}

TEST_P(OnDrawnExamples, InfeasibleResidualsFallWithMu) {
  const Replayed run = replayed(GetParam(), "predictor-corrector-infeasible");
  const Step& first = run.steps().front();
  EXPECT_GT(measure(first, "primal error"), 1);
  for (const Step& step : run.steps()) {
    for (const char* error : {"primal error", "dual error"}) {
      EXPECT_NEAR(measure(step, error) / measure(first, error),
                  measure(step, "μ") / measure(first, "μ"), 1e-10);
    }
  }
}

// The first two equations say that the residuals of (x, y, s)/tau are theta/tau times the first
// ones. Given those and the third, the fourth says that theta falls with mu.
TEST_P(OnDrawnExamples, TheHomogeneousEquationsHoldThroughout) {
  const Replayed run = replayed(GetParam(), "homogeneous");
  for (const Step& step : run.steps()) {
    EXPECT_NEAR(measure(step, "θ"), measure(step, "μ") / measure(run.steps().front(), "μ"), 1e-10);
    for (const char* error : {"primal error", "dual error"}) {
      EXPECT_NEAR(measure(step, error) * measure(step, "τ"),
                  measure(run.steps().front(), error) * measure(step, "θ"), 1e-10);
    }
  }
}

TEST(PrimalDualMethods, StartWhereTheyAreDocumentedTo) {
  const Replayed affine = replayed("textbook", "pd-affine");
  EXPECT_THAT(present(affine.steps()[0].iterate).x, ::testing::Each(100));
  EXPECT_THAT(present(affine.steps()[0].iterate).s, ::testing::Each(9));
  EXPECT_NEAR(affine.trace().iterations, 12, 1);
  EXPECT_THAT(replayed("klee-minty(2)", "predictor-corrector").steps()[0].x,
              near_point({0.619364, 0.631539}, 1e-6));
}

TEST(PrimalDualMethods, PredictorsNeedFarFewerIterationsThanShortSteps) {
  EXPECT_NEAR(replayed("klee-minty(2)", "predictor-corrector:mu=1e-6").trace().iterations, 7, 1);
  EXPECT_NEAR(replayed("klee-minty(2)", "pd-short:tol=1e-6").trace().iterations, 163, 1);
  EXPECT_NEAR(replayed("klee-minty(15)", "homogeneous:scale=0:mu=1e-6").trace().iterations, 18, 1);
}

TEST(TrustRegion, StepsStayInsideAndLowerTheBarrierFunction) {
  for (const char* example : {"qp-barrier", "qp-concave", "qp-saddle", "textbook", "gem"}) {
    SCOPED_TRACE(example);
    const Replayed run = replayed(example, "trust-region");
    run.for_each_move([&](const Step& from, const Step& to) {
      EXPECT_GT(run.least_slack(to.x), 0);
      if (to.kind == "new μ") return;
      EXPECT_GT(measure(to, "predicted fall"), 0);
      EXPECT_LE(run.dikin_length(from.x, to.x), measure(from, "Δ") * (1 + 1e-4));
      EXPECT_LE(measure(to, "φ"), measure(from, "φ") + 1e-12);
    });
  }
}

TEST(TrustRegion, FollowsTheKnownCurveOfCentres) {
  const Replayed run = replayed("qp-barrier", "trust-region");
  run.for_each_move([&](const Step& from, const Step& to) {
    if (to.kind != "new μ") return;
    const double mu = measure(from, "μ");
    EXPECT_NEAR(to.x[0] / std::sqrt(mu / 2), 1, 0.01);
    EXPECT_NEAR(to.x[1] / ((1 + std::sqrt(1 + 2 * mu)) / 2), 1, 0.01);
  });
  EXPECT_EQ(run.count("new μ"), 10);
  EXPECT_EQ(run.trace().status, "optimal");
  EXPECT_NEAR(run.steps().back().objective, 0, 1e-8);
}

TEST(TrustRegion, SolvesOnANullSpaceInOneStep) {
  const Replayed run = replayed("qp-nullspace", "trust-region");
  EXPECT_EQ(run.trace().iterations, 1);
  EXPECT_THAT(run.steps().back().x, near_point({0.4, -0.4}, 1e-12));
  for (const Point& point : present(run.document.section).points) {
    EXPECT_NEAR(point[1], 5 * point[0] * point[0] - 4 * point[0], 1e-9);
  }
}

TEST(TrustRegion, FollowsNegativeCurvatureAndClaimsOnlyAStationaryPoint) {
  const Replayed run = replayed("qp-concave", "trust-region");
  EXPECT_GT(run.count("negative curvature"), 0);
  EXPECT_EQ(run.trace().status, "stationary");
  EXPECT_THAT(run.steps().back().x, near_point({0, 0, 1}, 1e-8));
  for (const Step& step : run.steps()) EXPECT_NEAR(step.x[0] + step.x[1] + step.x[2], 1, 1e-12);
}

}  // namespace
}  // namespace dikin::viz
