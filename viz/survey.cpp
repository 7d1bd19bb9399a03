#include "viz/survey.hpp"

#include <fmt/format.h>

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "viz/methods/methods.hpp"

namespace dikin::viz {
namespace {

void choose_start(const Point& given, Survey& survey) {
  const Problem& problem = survey.problem;
  const std::optional<Vector>& inner = survey.interior_region().interior;
  if (given.empty()) {
    if (inner) survey.start = to_point(survey.reduced ? survey.reduced->lift(*inner) : *inner);
    return;
  }
  const bool is_whole = std::ssize(given) == problem.model.columns();
  if (!is_whole && std::ssize(given) != problem.dimension()) {
    throw InputError(fmt::format("the start has {} values, but the model has {} variables",
                                 given.size(), problem.model.columns()));
  }
  if (!to_vector(given).allFinite()) throw InputError("the start must be finite");
  const Vector columns = is_whole ? to_vector(given) : problem.to_model(to_vector(given));
  survey.start = to_point(problem.from_model(columns));
  if (inner) survey.start_fault = start_fault(survey.interior_problem(), columns);
}

void solve_quadratic(Survey& survey) {
  if (!survey.region.interior) return;
  const Trace trace = trust_region(survey.problem, {.start = to_point(*survey.region.interior)});
  if (trace.status != ending::kOptimal) return;
  survey.truth = trace.status;
  survey.optimum = trace.steps.back().x;
  survey.optimal_value = trace.steps.back().objective;
}

void solve_linear(Survey& survey) {
  const Problem& problem = survey.problem;
  Options options;
  options.method = Method::dual_simplex;
  options.threads = 1;
  const Result result = solve(problem.model, options);
  if (is_proven(result.status)) survey.truth = to_string(result.status);
  if (result.status == Status::optimal) {
    survey.optimum = to_point(problem.from_model(to_vector(result.solution.column_value)));
    survey.optimal_value = result.objective;
  } else if (result.status == Status::unbounded) {
    survey.ray = to_point(problem.from_model(to_vector(result.certificate.primal_ray)));
  }
}

}  // namespace

Survey make_survey(const Model& model, const Point& start) {
  Survey survey{make_problem(model)};
  survey.region = examine_region(survey.problem);
  survey.reduced = reduced_space(survey.problem, survey.region);
  choose_start(start, survey);
  if (model.is_quadratic()) {
    solve_quadratic(survey);
  } else {
    solve_linear(survey);
  }
  return survey;
}

}  // namespace dikin::viz
