#include "dikin/ranging.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <functional>

#include "dikin/error.hpp"
#include "dikin/verify.hpp"
#include "tests/proofs/small_models.hpp"

namespace dikin {
namespace {

using Setter = std::function<void(Model&, double)>;

/// The basis must be optimal just inside each end of `range`, and not just outside.
void expect_sharp(const Model& model, const Basis& basis, Interval range, const Setter& set) {
  constexpr double kStep = 1e-3;
  constexpr double kFar = 1e3;
  const auto holds_at = [&](double value) {
    Model changed = model;
    set(changed, value);
    Claim claim;
    claim.solution.basis = basis;
    return verify(changed, claim, 1e-10).holds;
  };
  const double inset = std::min(kStep, (range.high - range.low) / 2);
  EXPECT_TRUE(
      holds_at(std::isinf(range.low) ? std::min(range.high, 0.0) - kFar : range.low + inset));
  EXPECT_TRUE(
      holds_at(std::isinf(range.high) ? std::max(range.low, 0.0) + kFar : range.high - inset));
  EXPECT_TRUE(std::isinf(range.low) || !holds_at(range.low - kStep));
  EXPECT_TRUE(std::isinf(range.high) || !holds_at(range.high + kStep));
}

TEST(Ranging, MatchesAWorkedExample) {
  const Model model = testing::maximising(testing::nonnegative_model(
      {-3, -5}, {{1, 0}, {0, 2}, {3, 2}}, {-kInfinity, -kInfinity, -kInfinity}, {4, 12, 18}));
  const Ranging ranging = compute_ranging(model, solve(model).solution.basis);
  EXPECT_NEAR(ranging.cost[0].low, 0, 1e-12);
  EXPECT_NEAR(ranging.cost[0].high, 7.5, 1e-12);
  EXPECT_NEAR(ranging.cost[1].low, 2, 1e-12);
  EXPECT_EQ(ranging.cost[1].high, kInfinity);
  EXPECT_NEAR(ranging.row_upper[0].low, 2, 1e-12);
  EXPECT_NEAR(ranging.row_upper[1].low, 6, 1e-12);
  EXPECT_NEAR(ranging.row_upper[2].high, 24, 1e-12);
}

TEST(Ranging, EachEndIsWhereTheBasisStopsBeingOptimal) {
  for (int seed = 0; seed < 12; ++seed) {
    SCOPED_TRACE(seed);
    Model model = testing::optimal_model(seed, {8, 12}).model;
    if (seed % 2 == 1) model = testing::maximising(model);
    const Basis basis = solve(model).solution.basis;
    const Ranging ranging = compute_ranging(model, basis);
    for (Index j = 0; j < model.columns(); ++j) {
      expect_sharp(model, basis, ranging.cost[j], [&](Model& m, double v) { m.cost[j] = v; });
    }
    for (Index i = 0; i < model.rows(); ++i) {
      const bool equality = model.row_lower[i] == model.row_upper[i];
      if (basis.rows[i] == BasisStatus::zero) continue;
      expect_sharp(model, basis, ranging.row_lower[i], [&](Model& m, double v) {
        m.row_lower[i] = v;
        if (equality) m.row_upper[i] = v;
      });
      expect_sharp(model, basis, ranging.row_upper[i], [&](Model& m, double v) {
        m.row_upper[i] = v;
        if (equality) m.row_lower[i] = v;
      });
    }
  }
}

TEST(Ranging, RefusesABasisThatIsNotOptimal) {
  const Model model = testing::nonnegative_model({-1}, {{1}}, {0}, {1});
  EXPECT_THROW(compute_ranging(model, {{BasisStatus::lower}, {BasisStatus::basic}}), InputError);
  EXPECT_THROW(compute_ranging(model, {}), InputError);
}

}  // namespace
}  // namespace dikin
