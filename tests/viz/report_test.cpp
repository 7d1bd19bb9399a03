#include "dikin/report.hpp"

#include <nlohmann/json.hpp>

#include "dikin/error.hpp"
#include "dikin/solve.hpp"
#include "solver/linalg/factor/analysis.hpp"
#include "tests/support/random_models.hpp"
#include "tests/viz/runs.hpp"
#include "viz/problem/dense_model.hpp"
#include "viz/report/parts.hpp"
#include "viz/report/pattern.hpp"
#include "viz/report/recording.hpp"

namespace dikin::viz {
namespace {

nlohmann::json data_of(const std::string& page) {
  const std::size_t begin = page.find('{', page.find(R"(<script id="data")"));
  return nlohmann::json::parse(page.substr(begin, page.find("</script>", begin) - begin));
}

std::string report_of(const Model& model, const Options& options = {}) {
  Report report(model);
  return report.html(solve(model, report.watch(options)));
}

SparseMatrix random_lower_triangle(Index size) {
  std::vector<Triplet> entries;
  for (Index k = 0; k < size; ++k) {
    const Index other = (37 * k * k + 11) % size;
    entries.insert(entries.end(), {{k, k, 1}, {std::max(k, other), std::min(k, other), 1}});
    if (k >= 5) entries.push_back({k, k - 5, 1});
  }
  return SparseMatrix::from_triplets(size, size, entries);
}

TEST(ReportPattern, OfAFactorIsThatOfADenseElimination) {
  for (const Index size : {60, 500}) {
    const SparseMatrix lower = random_lower_triangle(size);
    Context context;
    const FactorPlan plan = plan_factor(lower, Ordering::amd, 1, context);
    Curve filled(size, Point(size));
    std::vector<Index> place(size);
    for (Index k = 0; k < size; ++k) place[plan.permutation[k]] = k;
    for (Index j = 0; j < size; ++j) {
      for (Offset p = lower.start[j]; p < lower.start[j + 1]; ++p) {
        const Index i = place[lower.index[p]];
        filled[std::max(i, place[j])][std::min(i, place[j])] = 1;
      }
    }
    for (Index j = 0; j < size; ++j) {
      for (Index i = j + 1; i < size; ++i) {
        if (filled[i][j] == 0) continue;
        for (Index k = j + 1; k <= i; ++k) filled[i][k] = std::max(filled[i][k], filled[k][j]);
      }
    }
    const Pattern pattern = factor_pattern({}, lower, plan.permutation, plan.parent, plan.count);
    const Pattern expected = matrix_pattern({}, sparse_from_rows(filled, size));
    EXPECT_EQ(pattern.nonzeros, expected.nonzeros);
    if (pattern.width == expected.width) {
      EXPECT_EQ(pattern.cells, expected.cells);
    }
  }
}

TEST(Report, AccountsForAllThatPresolveRemovedAndChangesNothing) {
  const Model model = testing::optimal_model(3, {.rows = 150, .columns = 200}).model;
  Options options;
  options.method = Method::barrier;
  const Result plain = solve(model, options);
  Report report(model);
  const Result watched = solve(model, report.watch(options));
  EXPECT_EQ(watched.solution.column_value, plain.solution.column_value);

  const nlohmann::json data = data_of(report.html(watched));
  std::int64_t rows = 0;
  std::int64_t nonzeros = 0;
  for (const nlohmann::json& reduction : data["reductions"]) {
    rows += reduction["rows"].get<std::int64_t>();
    nonzeros += reduction["nonzeros"].get<std::int64_t>();
  }
  EXPECT_GT(data["reductions"].size(), 2U);
  EXPECT_EQ(rows, model.rows() - plain.presolved.rows);
  EXPECT_EQ(nonzeros, model.matrix.nonzeros() - plain.presolved.nonzeros);
  std::vector<std::string> stages;
  for (const nlohmann::json& span : data["timeline"]) stages.push_back(span["name"]);
  EXPECT_THAT(stages, ::testing::IsSupersetOf({"presolve", "ordering", "barrier", "crossover"}));
  EXPECT_TRUE(data["factor_was_used"].get<bool>());

  Report late(model);
  late.rehearse(options);
  const nlohmann::json rehearsed = data_of(late.html(plain));
  for (const char* part : {"reductions", "presolved", "factor", "listings"}) {
    EXPECT_TRUE(rehearsed[part] == data[part]) << part;
  }
  EXPECT_FALSE(rehearsed.contains("convergence"));
}

TEST(Report, RanksTheTextbookRowsByTheirDuals) {
  const nlohmann::json rows = data_of(report_of(make_example("textbook").model))["listings"][0];
  EXPECT_EQ(rows["notable"], 2);
  EXPECT_EQ(rows["names"], nlohmann::json({"R3", "R1", "R2"}));
  EXPECT_NEAR(rows["figures"][0].get<double>(), 3, 1e-12);
}

TEST(Report, StaysSmallWithManyLongNamesThatNeedEscapes) {
  Model model = dense_model(Sense::minimize, Point(9000, -1), {}, Signs::nonnegative);
  model.column_upper.assign(9000, 1);
  for (std::string& name : model.column_names) name.append(400, '<');
  EXPECT_LT(report_of(model).size(), 1'500'000U);
}

TEST(Report, KeepsTheEndsOfALongRunInBoundedSpace) {
  const Model model;
  Recording recording(model);
  const Options options = recording.watch({});
  Progress progress;
  for (; progress.iteration <= 10'001; ++progress.iteration) options.progress(progress);
  ReportContent content;
  recording.describe({}, content);
  const Curve& samples = content.convergence.at(0).samples;
  EXPECT_THAT(samples.size(), ::testing::AllOf(::testing::Gt(100U), ::testing::Le(256U)));
  EXPECT_EQ(samples.front()[0], 0);
  EXPECT_EQ(samples.back()[0], 10'001);
}

TEST(Report, AdvisesOnlyWhereTheDataSupportsIt) {
  Model model = make_example("textbook").model;
  const Result result = solve(model);
  ReportContent content;
  content.seconds = 10;
  content.timeline = {{"barrier", 0, 8}, {"crossover", 8, 10}};
  content.histograms = coefficient_histograms(model);
  EXPECT_THAT(advise(model, result, content), ::testing::IsEmpty());

  content.timeline = {{"barrier", 0, 3}, {"crossover", 3, 9}, {"simplex", 9, 10}};
  model.matrix.value[0] = 1e-12;
  content.histograms = coefficient_histograms(model);
  EXPECT_THAT(advise(model, result, content),
              ElementsAre(HasSubstr("Crossover took 70% of the time"),
                          HasSubstr("from 1e-12 at R1, x to 2 at R1, y")));
}

TEST(Report, RefusesTheResultOfAnotherModel) {
  const Model model = make_example("textbook").model;
  const Result other = solve(make_example("gem").model);
  EXPECT_THROW(std::ignore = Report(model).html(other), InputError);
}

}  // namespace
}  // namespace dikin::viz
