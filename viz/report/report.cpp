#include "dikin/report.hpp"

#include "dikin/error.hpp"
#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "solver/model/validate.hpp"
#include "solver/runtime/system/floating_point.hpp"
#include "viz/pages/page.hpp"
#include "viz/report/parts.hpp"
#include "viz/report/pattern.hpp"
#include "viz/report/recording.hpp"
#include "viz/report/room.hpp"

namespace dikin {
namespace viz {
namespace {

bool has_size(const auto& values, Index size) {
  return std::ssize(values) == size;
}

bool has_point(const Model& model, const Solution& solution) {
  return has_size(solution.column_value, model.columns()) &&
         has_size(solution.reduced_cost, model.columns()) &&
         has_size(solution.row_activity, model.rows()) && has_size(solution.row_dual, model.rows());
}

void require_matching(const Model& model, const Result& result, const Ranging* ranging) {
  const auto absent_or = [](const auto& values, Index size) {
    return values.empty() || has_size(values, size);
  };
  const auto& [dual_ray, primal_ray] = result.certificate;
  const Basis& basis = result.solution.basis;
  const bool needs_point = result.status == Status::optimal || result.status == Status::unbounded;
  if ((needs_point && !has_point(model, result.solution)) || !absent_or(dual_ray, model.rows()) ||
      !absent_or(primal_ray, model.columns()) ||
      (!basis.empty() &&
       !(has_size(basis.columns, model.columns()) && has_size(basis.rows, model.rows())))) {
    throw InputError("the result is not one of this model");
  }
  if (ranging != nullptr &&
      !(has_size(ranging->cost, model.columns()) && has_size(ranging->row_lower, model.rows()) &&
        has_size(ranging->row_upper, model.rows()))) {
    throw InputError("the ranges are not those of this model");
  }
}

ReportContent summary_of(const Model& model, const Result& result, const ReportOptions& options) {
  ReportContent content;
  content.title = clipped(options.title.empty() ? model.name : options.title);
  content.status = to_string(result.status);
  content.message = result.message;
  content.method = to_string(result.method);
  content.maximize = model.sense == Sense::maximize;
  content.quadratic = model.is_quadratic();
  content.objective = result.objective;
  content.residuals = {{"primal", result.residuals.primal},
                       {"dual", result.residuals.dual},
                       {"gap", result.residuals.gap}};
  content.iterations = {{"barrier", static_cast<double>(result.iterations.barrier)},
                        {"crossover", static_cast<double>(result.iterations.crossover)},
                        {"simplex", static_cast<double>(result.iterations.simplex)}};
  content.seconds = result.seconds.solve;
  content.read_seconds = options.read_seconds;
  return content;
}

void add_answer(const Model& model, const Result& result, const ReportOptions& options,
                ReportContent& content) {
  if (result.status == Status::infeasible) {
    content.conflict = find_conflict(model, result, options.iis);
  } else if (!result.certificate.primal_ray.empty()) {
    add_ray(model, result, content);
  } else if (has_point(model, result.solution)) {
    content.listings.push_back(row_listing(model, result.solution, options.ranging));
    content.listings.push_back(column_listing(model, result.solution, options.ranging));
  }
}

}  // namespace
}  // namespace viz

Report::Report(const Model& model)
    : model_(&model), recording_(std::make_shared<viz::Recording>(model)) {
  validate(model);
}

Options Report::watch(Options options) {
  return recording_->watch(std::move(options));
}

void Report::rehearse(Options options) {
  options.iteration_limit = 0;
  options.log = {};
  options.progress = {};
  if (options.method == Method::automatic && options.basis.empty())
    options.method = Method::barrier;
  solve(*model_, watch(std::move(options)));
  recording_->forget_course();
}

std::string Report::html(const Result& result, const ReportOptions& options) const {
  const DefaultFloatingPoint environment;
  viz::require_matching(*model_, result, options.ranging);
  viz::ReportContent content = viz::summary_of(*model_, result, options);
  content.matrix = viz::matrix_pattern("The model's matrix", model_->matrix);
  content.histograms = viz::coefficient_histograms(*model_);
  recording_->describe(result, content);
  viz::add_answer(*model_, result, options, content);
  content.advice = viz::advise(*model_, result, content);
  return viz::report_page(content);
}

}  // namespace dikin
