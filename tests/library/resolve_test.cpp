// A Problem that is edited at random must always answer as a fresh solve of its model does.
#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <random>

#include "dikin/names.hpp"
#include "dikin/problem.hpp"
#include "dikin/solve.hpp"
#include "tests/support/random_models.hpp"

namespace dikin::testing {
namespace {

class Editor {
 public:
  explicit Editor(std::uint64_t seed) : random_(seed) {}

  int below(int count) { return static_cast<int>(random_() % count); }

  /// Most edits leave the matrix alone, so that the factors live through long runs of them.
  void edit(Problem& problem) {
    const Index row = below(problem.rows());
    const Index column = below(problem.columns());
    const auto [lower, upper] = bounds();
    switch (const int kind = below(30); kind) {
      case 0:
        return problem.set_coefficient(row, column, number());
      case 1:
        if (problem.rows() > 6) problem.remove_rows({row});
        return;
      case 2:
        if (problem.columns() > 8) problem.remove_columns({column});
        return;
      case 3:
        problem.add_row(lower, upper, terms(problem.columns()));
        return;
      case 4:
        problem.add_column(number(), lower, upper, terms(problem.rows()));
        return;
      case 5:
        return problem.set_sense(below(2) == 0 ? Sense::minimize : Sense::maximize);
      case 6:
        return problem.set_offset(number());
      case 7:
        problem = Problem(problem);
        return;
      default:
        if (kind % 3 == 0) return problem.set_cost(column, number());
        if (kind % 3 == 1) return problem.set_row_bounds(row, lower, upper);
        return problem.set_column_bounds(column, lower, upper);
    }
  }

 private:
  double number() { return 0.1 * (below(81) - 40); }

  std::pair<double, double> bounds() {
    const double lower = below(6) == 0 ? -kInfinity : -0.3 * below(40) + 0.9;
    const double upper = below(6) == 0 ? kInfinity : 0.3 * below(40) - 0.9;
    return {std::min(lower, upper), upper};
  }

  std::vector<Term> terms(Index count) {
    return {{below(count), number()}, {below(count), number()}, {below(count), number()}};
  }

  std::mt19937_64 random_;
};

TEST(Resolve, TenThousandEditsGiveTheAnswersOfFreshSolves) {
  std::map<Status, int> seen;
  for (std::uint64_t seed = 0; seed < 50; ++seed) {
    Editor editor(seed);
    Problem problem(optimal_model(seed, {10, 16}).model);
    for (int step = 0; step < 200; ++step) {
      SCOPED_TRACE(::testing::Message() << "seed " << seed << ", step " << step);
      editor.edit(problem);
      Options options;
      options.method = std::array{Method::automatic, Method::dual_simplex,
                                  Method::primal_simplex}[editor.below(3)];
      if (editor.below(8) == 0) {
        Options cut_short = options;
        cut_short.progress = [](const Progress& now) { return now.iteration < 1; };
        ++seen[problem.solve(cut_short).status];
      }
      const Result warm = problem.solve(options);
      const Result fresh = solve(problem.model());
      ASSERT_EQ(to_string(warm.status), to_string(fresh.status));
      const double objective = fresh.objective.value_or(0);
      ASSERT_NEAR(warm.objective.value_or(0), objective, 1e-9 * (1 + std::abs(objective)));
      ++seen[warm.status];
    }
  }
  for (const Status status :
       {Status::optimal, Status::infeasible, Status::unbounded, Status::interrupted}) {
    EXPECT_GT(seen[status], 20) << to_string(status);
  }
  EXPECT_EQ(seen.size(), 4);
}

TEST(Resolve, CopiesDoNotShareTheirFactors) {
  Problem first(optimal_model(3).model);
  first.solve();
  const double optimum = first.solve().objective.value_or(NAN);
  Problem second = first;
  second.add_row(-1, 1, {{0, 1}, {1, 1}});
  second.set_cost(2, 7);
  EXPECT_EQ(second.solve().status, solve(second.model()).status);
  const Result again = first.solve();
  EXPECT_EQ(again.objective, optimum);
  EXPECT_EQ(again.iterations.simplex, 0);
}

}  // namespace
}  // namespace dikin::testing
