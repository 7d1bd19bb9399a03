#include <fmt/format.h>

#include <array>
#include <cmath>

#include "viz/catalogue.hpp"
#include "viz/examples.hpp"
#include "viz/problem/problem.hpp"
#include "viz/studies/studies.hpp"

namespace dikin::viz {
namespace {

constexpr int kLargestCube = 15;

/// A method, and the counts of Pinto and Menezes for it on each problem.
struct Entrant {
  std::string method;
  std::string heading;
  std::vector<int> published = {};
};

struct Tally {
  std::string count;  ///< Ours, and the published one in brackets.
  double objective = 0;
};

/// Runs the entrant on the study's `problem`th example, and adds the run to the study's data.
Tally tally(const Entrant& entrant, const std::string& example, std::size_t problem, Study& study) {
  MethodChoice choice = choose_method(entrant.method);
  choice.settings.keep_tableaux = false;
  const Trace trace = choice.entry->run(make_problem(make_example(example).model), choice.settings);
  const double objective = trace.steps.empty() ? std::nan("") : trace.steps.back().objective;
  const std::string count = std::to_string(trace.iterations);
  const std::string published =
      problem < entrant.published.size() ? std::to_string(entrant.published[problem]) : "";
  study.data.columns = {"example", "method", "status", "iterations", "published", "objective"};
  study.data.rows.push_back(
      {example, entrant.method, trace.status, count, published, fmt::format("{}", objective)});
  const std::string& ours = trace.status == ending::kOptimal ? count : trace.status;
  return {published.empty() ? ours : fmt::format("{} [{}]", ours, published), objective};
}

}  // namespace

Study klee_minty_study() {
  const std::vector<Entrant> entrants = {
      {"simplex", "Simplex, Bland"},
      {"simplex-dantzig", "Simplex, Dantzig"},
      {"pd-simplex",
       "Primal-dual simplex",
       {8, 12, 16, 20, 24, 28, 32, 36, 40, 44, 48, 53, 57, 61}},
      {"pd-short:tol=1e-6", "Short steps", {187}},
      {"predictor-corrector:mu=1e-6", "Predictor-corrector", {10}},
      {"predictor-corrector-infeasible:mu=1e-6",
       "Infeasible predictor-corrector",
       {11, 15, 19, 22, 25, 28, 31, 34, 37, 40, 43, 45, 48, 51}},
      {"homogeneous:scale=0:mu=1e-6",
       "Homogeneous",
       {9, 12, 15, 17, 19, 20, 20, 20, 20, 20, 20, 21, 21, 21}}};
  Study study;
  study.title = "Iterations on Klee–Minty cubes";
  study.caption =
      "Bland's rule needs exponentially many pivots, while the interior methods level off. Counts "
      "in brackets are those of Pinto and Menezes, who do not state their starting points. As in "
      "their work, the interior methods stop at μ < 1e-6. Pivots include phase 1.";
  Table table{"klee-minty(n)", {"n"}};
  for (const Entrant& entrant : entrants) table.columns.push_back(entrant.heading);
  for (int n = 2; n <= kLargestCube; ++n) {
    std::vector<std::string> row = {std::to_string(n)};
    for (const Entrant& entrant : entrants) {
      row.push_back(tally(entrant, fmt::format("klee-minty({})", n), n - 2, study).count);
    }
    table.rows.push_back(std::move(row));
  }
  study.tables = {table};
  return study;
}

Study farm_study() {
  const std::vector<Entrant> entrants = {
      {"simplex-dantzig", "Primal simplex, Dantzig", {24, 11}},
      {"simplex", "Primal simplex, Bland"},
      {"dual-simplex-dantzig", "Dual simplex, Dantzig"},
      {"pd-simplex-dantzig", "Primal-dual simplex, Dantzig"},
      {"pd-affine", "Primal-dual affine scaling"},
      {"predictor-corrector-infeasible:mu=1e-6",
       "Infeasible predictor-corrector, to μ < 1e-6",
       {53, 30}},
      {"predictor-corrector-infeasible", "Infeasible predictor-corrector, to the optimum"},
      {"homogeneous:scale=0:mu=1e-6", "Homogeneous, to μ < 1e-6", {25, 22}},
      {"homogeneous:scale=0", "Homogeneous, to the optimum"},
      {"homogeneous", "Homogeneous, in units taken from the data"},
      {"mehrotra", "Dikin's Mehrotra"}};
  const std::array<std::string, 2> examples = {"farm", "farm-simplified"};
  Study study;
  study.title = "Iterations on the farm problem";
  study.caption =
      "The same optimum, with and without 33 redundant rows. Counts in brackets are those of Pinto "
      "and Menezes, whose simplex code was LINDO. Their stop, μ < 1e-6, leaves the homogeneous "
      "method short of the optimal profit.";
  Table table{"Iterations and profit", {"Method"}};
  for (const std::string& example : examples)
    table.columns.insert(table.columns.end(), {example, "profit"});
  for (const Entrant& entrant : entrants) {
    std::vector<std::string> row = {entrant.heading};
    for (std::size_t k = 0; k < examples.size(); ++k) {
      const Tally run = tally(entrant, examples[k], k, study);
      row.insert(row.end(), {run.count, fmt::format("{:.2f}", run.objective)});
    }
    table.rows.push_back(std::move(row));
  }
  study.tables = {table};
  return study;
}

}  // namespace dikin::viz
