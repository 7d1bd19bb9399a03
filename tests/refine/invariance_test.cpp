// Changes that leave a model's answer alone, applied to models whose answer is planted.
#include <random>

#include "dikin/problem.hpp"
#include "tests/refine/routes.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

constexpr std::uint64_t kSeeds = 14;

/// Calls change(model, large number, generator) on an optimal, an infeasible and an unbounded model
/// for each seed. It returns what it has added to the optimum.
template <class Change>
void expect_invariant(const Change& change) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(::testing::Message() << "seed " << seed);
    std::mt19937_64 random(seed);
    const double large = std::pow(10.0, static_cast<double>(6 + seed % 7));
    const Shape shape{static_cast<Index>(6 + seed % 11), 20, 3, seed % 2 == 0 ? 0.4 : 0};
    const Planted planted = optimal_model(seed, shape);
    for (auto [model, status] : {std::pair(planted.model, Status::optimal),
                                 {infeasible_model(seed, shape), Status::infeasible},
                                 {unbounded_model(seed, shape), Status::unbounded}}) {
      const double added = change(model, large, random);
      expect_answer(model, status, planted.objective + added);
    }
  }
}

TEST(Invariance, AnUnrelatedBlockWithALargeRightHandSide) {
  expect_invariant([](Model& model, double large, auto& /*random*/) {
    Problem problem(model);
    const Index x = problem.add_column(0);
    const Index y = problem.add_column(0);
    problem.add_row(3 * large, 3 * large, {{x, 2}, {y, 1}});
    problem.add_row(-kInfinity, large, {{x, 1}, {y, -1}});
    model = problem.model();
    return 0.0;
  });
}

TEST(Invariance, AnUnrelatedBlockWithALargeCost) {
  expect_invariant([](Model& model, double large, auto& /*random*/) {
    Problem problem(model);
    const Index x = problem.add_column(large);
    const Index y = problem.add_column(2 * large);
    problem.add_row(1, kInfinity, {{x, 1}, {y, 1}});
    problem.add_row(-kInfinity, 2, {{x, 1}, {y, -1}});
    problem.set_offset(model.offset - large);
    model = problem.model();
    return 0.0;
  });
}

/// A power of two, so that the planted answer stays exact.
double unit_near(double large, std::mt19937_64& random) {
  return std::ldexp(1.0, random() % 2 == 0 ? std::ilogb(large) : -std::ilogb(large) / 3);
}

TEST(Invariance, ARowInAnotherUnit) {
  expect_invariant([](Model& model, double large, auto& random) {
    const auto row = static_cast<Index>(random() % model.rows());
    const double unit = unit_near(large, random);
    for (Offset p = 0; p < model.matrix.nonzeros(); ++p) {
      if (model.matrix.index[p] == row) model.matrix.value[p] *= unit;
    }
    model.row_lower[row] *= unit;
    model.row_upper[row] *= unit;
    return 0.0;
  });
}

TEST(Invariance, AColumnInAnotherUnit) {
  expect_invariant([](Model& model, double large, auto& random) {
    const auto column = static_cast<Index>(random() % model.columns());
    const double unit = 1 / unit_near(large, random);
    for (Offset p = model.matrix.start[column]; p < model.matrix.start[column + 1]; ++p) {
      model.matrix.value[p] *= unit;
    }
    model.cost[column] *= unit;
    model.column_lower[column] /= unit;
    model.column_upper[column] /= unit;
    return 0.0;
  });
}

TEST(Invariance, InactiveBounds) {
  for (std::uint64_t seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(::testing::Message() << "seed " << seed);
    const double large = std::pow(10.0, static_cast<double>(6 + seed % 7));
    const Shape shape{12, 20, 3, seed % 2 == 0 ? 0.4 : 0};
    const auto boxed = [&](Model model) {
      for (double& bound : model.column_lower) bound = std::max(bound, -large);
      for (double& bound : model.column_upper) bound = std::min(bound, large);
      return model;
    };
    const Planted planted = optimal_model(seed, shape);
    expect_answer(boxed(planted.model), Status::optimal, planted.objective);
    expect_answer(boxed(infeasible_model(seed, shape)), Status::infeasible);
  }
}

}  // namespace
}  // namespace dikin::testing
