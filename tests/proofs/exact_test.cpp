#include "dikin/exact.hpp"

#include <gmock/gmock.h>

#include "dikin/error.hpp"
#include "solver/check/check.hpp"
#include "solver/refine/exact/exact_simplex.hpp"
#include "tests/proofs/small_models.hpp"

namespace dikin {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using testing::nonnegative_model;

TEST(Exact, ReadsDoublesAsDecimals) {
  const Model model = nonnegative_model({0.1}, {{0.3}}, {0.7}, {kInfinity});
  const auto [result, proof] = solve_exact(testing::maximising(model), {{}, true});
  EXPECT_EQ(proof.status, Status::optimal);
  EXPECT_EQ(proof.objective, "-7/30");
  EXPECT_THAT(proof.column_value, ElementsAre("7/3"));
  EXPECT_THAT(proof.row_dual, ElementsAre("-1/3"));
  EXPECT_EQ(result.objective, -7.0 / 30);
}

TEST(Exact, FindsThePlantedAnswers) {
  for (int seed = 0; seed < 15; ++seed) {
    SCOPED_TRACE(seed);
    const testing::Planted planted = testing::optimal_model(seed, {20, 30, 3, 0.3});
    const auto [result, proof] = solve_exact(planted.model);
    EXPECT_EQ(proof.objective, std::to_string(static_cast<int>(planted.objective)));
    EXPECT_EQ(verify_exact(planted.model, result.solution.basis).status, Status::optimal);

    const Model infeasible = testing::infeasible_model(seed);
    const Result refuted = solve_exact(infeasible).result;
    EXPECT_EQ(refuted.status, Status::infeasible);
    EXPECT_TRUE(proves_infeasible(infeasible, refuted.certificate.dual_ray));

    const Model unbounded = testing::unbounded_model(seed);
    const Result endless = solve_exact(unbounded).result;
    EXPECT_EQ(endless.status, Status::unbounded);
    EXPECT_TRUE(
        proves_unbounded(unbounded, endless.solution.column_value, endless.certificate.primal_ray));
  }
}

TEST(Exact, TheRationalSimplexAloneReachesEveryVerdict) {
  const auto verdict = [](const Model& rounded) {
    const RationalModel model(rounded, {});
    std::vector status(model.variables(), BasisStatus::basic);
    for (Index j = 0; j < rounded.columns(); ++j) {
      status[j] = model.lower[j] ? BasisStatus::lower : BasisStatus::zero;
      if (model.upper[j]) status[j] = BasisStatus::upper;
    }
    Context context;
    ExactVertex vertex = ExactVertex::compute(model, status, context).value();
    const Status found = exact_simplex(model, vertex, -1, context).status;
    return std::pair(found, model.objective(vertex.value()).get_d());
  };
  for (int seed = 0; seed < 10; ++seed) {
    const testing::Shape shape{10, 14, 3, 0.5};
    const testing::Planted planted = testing::optimal_model(seed, shape);
    EXPECT_EQ(verdict(planted.model), std::pair(Status::optimal, planted.objective));
    EXPECT_EQ(verdict(testing::infeasible_model(seed, shape)).first, Status::infeasible);
    EXPECT_EQ(verdict(testing::unbounded_model(seed, shape)).first, Status::unbounded);
  }
}

TEST(Exact, MeasuresAndMendsAMissThatNoDoubleHolds) {
  const Model model = nonnegative_model({1, 1}, {{1, 1}}, {1}, {1});
  const ExactOptions cheaper{{{ModelPart::cost, 0, 1, {"1", "-1e-40"}}}};
  Options options;
  options.basis = {{BasisStatus::basic, BasisStatus::lower}, {BasisStatus::lower}};
  const ExactProof miss = verify_exact(model, options.basis, cheaper);
  EXPECT_EQ(miss.status, Status::numerical_trouble);
  EXPECT_EQ(miss.primal_miss, 0);
  EXPECT_DOUBLE_EQ(miss.dual_miss, 1e-40);
  EXPECT_THAT(miss.message, HasSubstr("column C2"));

  const auto [result, proof] = solve_exact(model, cheaper, options);
  EXPECT_EQ(proof.objective, std::string(40, '9') + "/1" + std::string(40, '0'));
  EXPECT_THAT(result.solution.column_value, ElementsAre(0, 1));
}

TEST(Exact, OverrulesAVerdictThatRestsOnTolerance) {
  const Model thirds = nonnegative_model({1}, {{3}, {1}}, {1, 0.333333333333}, {1, 0.333333333333});
  const Result result = solve_exact(thirds).result;
  EXPECT_EQ(result.status, Status::infeasible);
  EXPECT_FALSE(result.objective);

  const Model level = nonnegative_model({1, -1}, {{1, -1}}, {0}, {0});
  const ExactOptions tilted{{{ModelPart::cost, 0, 0, {"1", "-1e-30"}}}};
  EXPECT_EQ(solve_exact(level, tilted).result.status, Status::unbounded);
}

TEST(Exact, RejectsWhatIsNoBasis) {
  using enum BasisStatus;
  const Model model = nonnegative_model({1, 1}, {{0.1, 0.3}, {1, 3}}, {0, 0}, {1, 1});
  EXPECT_THAT(verify_exact(model, {{basic, basic}, {lower, lower}}).message, HasSubstr("singular"));
  EXPECT_THAT(verify_exact(model, {{basic, lower}, {basic, basic}}).message, HasSubstr("3 basic"));
  EXPECT_THAT(verify_exact(model, {{upper, lower}, {basic, basic}}).message, HasSubstr("infinite"));
  EXPECT_THROW(verify_exact(model, {{basic}, {basic}}), InputError);
}

TEST(Exact, RefusesEntriesOfAnotherModel) {
  const Model model = nonnegative_model({1}, {{1}}, {1}, {2});
  EXPECT_THROW(solve_exact(model, {{{ModelPart::cost, 0, 0, {"1.5"}}}}), InputError);
  EXPECT_THROW(solve_exact(model, {{{ModelPart::matrix, 1, 0, {"1"}}}}), InputError);
}

TEST(Exact, ObeysAStop) {
  const Model model = testing::optimal_model(1).model;
  const Basis basis = solve(model).solution.basis;
  const std::atomic<bool> stop = true;
  Options options;
  options.interrupt = &stop;
  EXPECT_EQ(verify_exact(model, basis, {}, options).status, Status::interrupted);
  EXPECT_EQ(solve_exact(model, {}, options).result.status, Status::interrupted);
}

}  // namespace
}  // namespace dikin
