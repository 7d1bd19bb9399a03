#include <gtest/gtest.h>

#include <cfenv>

#include "dikin/dikin.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

constexpr int kTraps = FE_INVALID | FE_DIVBYZERO | FE_OVERFLOW;

TEST(Environment, TheHostsTrapsAndRoundingChangeNothing) {
  const Model model = read_model("examples/farm.lp");
  for (const Method method : {Method::barrier, Method::dual_simplex, Method::pdhg}) {
    Options options;
    options.method = method;
    const Result usual = solve(model, options);

    std::fenv_t before;
    std::fegetenv(&before);
    feenableexcept(kTraps);
    std::fesetround(FE_UPWARD);
    const int traps = fegetexcept();  // Some processors have none.
    const Model again = read_model("examples/farm.lp");
    const Result result = Problem(again).solve(options);
    const Verdict verdict = verify(model, {result.status, result.objective, result.solution, {}});
    const Ranging ranging = compute_ranging(model, result.solution.basis);
    const std::string page = Report(model).html(result);
    const bool is_restored = fegetexcept() == traps && std::fegetround() == FE_UPWARD;
    std::fesetenv(&before);

    EXPECT_TRUE(is_restored);
    EXPECT_EQ(again, model);
    EXPECT_EQ(result.solution.column_value, usual.solution.column_value);
    EXPECT_TRUE(verdict.holds);
    EXPECT_EQ(ranging.status, Status::optimal);
    EXPECT_FALSE(page.empty());
  }
}

}  // namespace
}  // namespace dikin::testing
