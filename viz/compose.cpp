#include "viz/compose.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "solver/core/validate.hpp"
#include "viz/catalogue.hpp"
#include "viz/geometry/scene.hpp"
#include "viz/methods/methods.hpp"
#include "viz/problem/region.hpp"

namespace dikin::viz {
namespace {

constexpr double kAgreement = 1e-3;  ///< A run that claims an optimum further off is told so.

/// A problem, and what is known of it before any method runs.
struct Survey {
  Problem problem;
  Region region = {};
  Point start = {};  ///< Given or found.
  std::string start_fault = {};
};

void require_small(const Model& model) {
  if (model.columns() == 0) throw InputError("the model has no variables to show");
  if (model.columns() > kMostColumns || model.rows() > kMostRows) {
    throw InputError(fmt::format(
        "the model has {} variables and {} rows, too many to show: pictures need 2 or 3 variables, "
        "and tableaux and convergence plots take up to {} variables and {} rows",
        model.columns(), model.rows(), kMostColumns, kMostRows));
  }
}

void choose_start(const Point& given, Survey& survey) {
  const Problem& problem = survey.problem;
  if (given.empty()) {
    if (survey.region.interior) survey.start = to_point(*survey.region.interior);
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
  if (survey.region.interior) survey.start_fault = start_fault(problem, columns);
}

/// Why a method with these needs cannot run. Empty if it can.
std::string obstacle(Needs needs, const Survey& survey) {
  const Region& region = survey.region;
  const bool is_quadratic = survey.problem.objective.is_quadratic();
  if (needs == Needs::nothing) return {};
  if (needs >= Needs::linear && is_quadratic) return "It needs a linear objective.";
  if (survey.problem.standard.columns() == 0) return "The equations leave nothing to choose.";
  if (needs == Needs::linear) return {};
  if (!region.empty.empty()) return "It needs a region that is not empty.";
  if (!region.interior || (needs >= Needs::interior && !region.flat.empty())) {
    return "It needs a region with an interior.";
  }
  if (!survey.start_fault.empty()) return "It needs a start inside the region.";
  if (needs == Needs::relative_interior && is_quadratic) return {};
  if (!region.has_corners) return "It needs a region with corners; this one holds a whole line.";
  if (needs == Needs::bounded && !region.unbounded.empty()) return "It needs a bounded region.";
  if (needs != Needs::interior && !region.has_bounded_slices) {
    return "It needs an objective that worsens along every ray of the region.";
  }
  return {};
}

std::vector<std::string> default_methods(const Survey& survey) {
  if (survey.problem.objective.is_quadratic()) return {"trust-region", "mehrotra"};
  if (!survey.problem.is_drawn()) return {"simplex", "homogeneous", "mehrotra"};
  if (!survey.region.empty.empty() || !survey.region.flat.empty()) {
    return {"simplex", "dual-simplex", "homogeneous"};
  }
  if (!survey.region.unbounded.empty()) return {"affine", "simplex", "homogeneous"};
  return {"affine-unit", "karmarkar", "path-long", "simplex"};
}

Trace run_method(const std::string& text, const Survey& survey, std::optional<double> bound) {
  MethodChoice choice = choose_method(text);
  Trace trace;
  trace.message = obstacle(choice.entry->needs, survey);
  trace.status = ending::kNotRun;
  if (trace.message.empty()) {
    choice.settings.start = survey.start;
    if (bound && std::isnan(choice.settings.bound)) choice.settings.bound = *bound;
    trace = choice.entry->run(survey.problem, choice.settings);
  }
  trace.method = text;
  trace.title = choice.title;
  return trace;
}

/// The production solver's checked answer for an LP, and the trust-region method's for a convex QP.
/// Returns the status, which is empty if nothing was proved.
std::string find_optimum(const Survey& survey, Document& document) {
  const Problem& problem = survey.problem;
  if (problem.objective.is_quadratic() && survey.region.interior) {
    const Trace trace = trust_region(problem, {.start = to_point(*survey.region.interior)});
    if (trace.status != ending::kOptimal) return {};
    document.optimum = trace.steps.back().x;
    document.optimal_value = trace.steps.back().objective;
    return trace.status;
  }
  if (problem.objective.is_quadratic()) return {};

  Options options;
  options.method = Method::dual_simplex;
  options.threads = 1;
  const Result result = solve(problem.model, options);
  if (result.status == Status::optimal) {
    document.optimum = to_point(problem.from_model(to_vector(result.solution.column_value)));
    document.optimal_value = result.objective;
  } else if (result.status == Status::unbounded) {
    document.notes.emplace_back("There is no optimum: the objective improves without end.");
  }
  return is_proven(result.status) ? std::string(to_string(result.status)) : std::string();
}

/// A classical stopping test can be fooled: by a wrong bound, a tiny entry, or too small an M.
void check_claim(const std::string& truth, std::optional<double> optimum, Trace& trace) {
  const bool is_claim = trace.status == ending::kOptimal || trace.status == ending::kInfeasible ||
                        trace.status == ending::kUnbounded;
  if (!is_claim || truth.empty()) return;
  const bool is_off =
      optimum && !trace.steps.empty() &&
      std::abs(trace.steps.back().objective - *optimum) > kAgreement * (1 + std::abs(*optimum));
  if (trace.status == truth && !is_off) return;
  trace.message = fmt::format("Its own test said {}, but {}.", trace.status,
                              optimum ? fmt::format("the optimal value is {:.9g}", *optimum)
                                      : fmt::format("the problem is {}", truth));
  trace.status = ending::kMisled;
}

void add_notes(const Survey& survey, Document& document) {
  const Problem& problem = survey.problem;
  const Region& region = survey.region;
  for (const std::string& fault :
       {region.empty, region.flat, region.unbounded, survey.start_fault}) {
    if (!fault.empty()) document.notes.push_back(fault);
  }
  if (!problem.is_drawn()) {
    document.notes.push_back(fmt::format(
        "A picture needs 2 or 3 variables and this problem has {}, so the page shows tableaux, "
        "iterations and convergence.",
        problem.model.columns()));
  } else if (problem.dimension() < problem.model.columns()) {
    document.notes.push_back(fmt::format("Drawn in {}; the equations fix the other variables.",
                                         fmt::join(document.variables, ", ")));
  }
}

void add_scene(const Survey& survey, Document& document) {
  const auto is_trust_region = [](const Trace& trace) {
    return choose_method(trace.method).entry->run == trust_region;
  };
  Curve landmarks;
  if (!document.start.empty()) landmarks.push_back(document.start);
  if (!document.optimum.empty()) landmarks.push_back(document.optimum);
  for (const Trace& trace : document.traces) {
    if (!is_trust_region(trace) || trace.status != ending::kOptimal) continue;
    for (const Step& step : trace.steps) landmarks.push_back(step.x);
  }
  const Scene& scene = document.scene.emplace(make_scene(survey.problem, survey.region, landmarks));
  for (Trace& trace : document.traces) {
    if (is_trust_region(trace)) add_barrier_contours(survey.problem, scene, trace);
  }
  document.section = make_section(survey.problem, scene);
}

}  // namespace

Document compose(const Subject& subject, const ReplayOptions& options) {
  validate(subject.model);
  require_small(subject.model);
  Survey survey{make_problem(subject.model)};
  survey.region = examine_region(survey.problem);
  choose_start(options.start.empty() ? subject.start : options.start, survey);

  Document document;
  document.title = subject.model.name.empty() ? "Untitled model" : subject.model.name;
  document.caption = subject.caption;
  document.maximize = subject.model.sense == Sense::maximize;
  document.start = survey.start;
  for (const Index column : survey.problem.variables) {
    document.variables.push_back(subject.model.column_name(column));
  }
  add_notes(survey, document);
  const std::string truth = find_optimum(survey, document);

  std::vector<std::string> methods = options.methods.empty() ? subject.methods : options.methods;
  if (methods.empty()) methods = default_methods(survey);
  for (const std::string& method : methods) {
    document.traces.push_back(run_method(method, survey, subject.bound));
    check_claim(truth, document.optimal_value, document.traces.back());
  }
  if (survey.problem.is_drawn()) add_scene(survey, document);
  return document;
}

}  // namespace dikin::viz
