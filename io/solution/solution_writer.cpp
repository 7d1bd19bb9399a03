#include "io/solution/solution_writer.hpp"

#include <nlohmann/json.hpp>

#include "dikin/io.hpp"
#include "dikin/names.hpp"
#include "io/file_names.hpp"
#include "io/text/text_output.hpp"
#include "io/text/words.hpp"
#include "solver/model/validate.hpp"

namespace dikin {
namespace io {
namespace {

template <class Enum>
Json spelled(const std::vector<Enum>& statuses) {
  Json names = Json::array();
  for (const Enum status : statuses) names.push_back(to_string(status));
  return names;
}

void add_vectors(Json& document, const Model& model, const Result& result) {
  const Solution& solution = result.solution;
  Json columns = Json::object();
  columns["name"] = names_of(model, Axis::column);
  columns["value"] = solution.column_value;
  columns["reduced_cost"] = solution.reduced_cost;
  Json rows = Json::object();
  rows["name"] = names_of(model, Axis::row);
  rows["activity"] = solution.row_activity;
  rows["dual"] = solution.row_dual;
  if (!solution.basis.empty()) {
    columns["basis"] = spelled(solution.basis.columns);
    rows["basis"] = spelled(solution.basis.rows);
  }
  if (!result.active_set.empty()) {
    columns["active"] = spelled(result.active_set.columns);
    rows["active"] = spelled(result.active_set.rows);
  }
  document["columns"] = std::move(columns);
  document["rows"] = std::move(rows);
  document["certificate"] = {{"dual_ray", result.certificate.dual_ray},
                             {"primal_ray", result.certificate.primal_ray}};
}

/// The header lines are comments to other readers; the objective's is spelled as Gurobi's.
void write_sol(const Model& model, const Result& result, const std::string& path) {
  TextOutput output(path);
  output.print("# Status = {}\n", to_string(result.status));
  if (result.objective) output.print("# Objective value = {}\n", *result.objective);
  if (result.relaxed_integers > 0) {
    output.print("# Note: {}\n", relaxation_note(result.relaxed_integers));
  }
  const std::vector<double>& values = result.solution.column_value;
  for (Index j = 0; j < std::min<Offset>(std::ssize(values), model.columns()); ++j) {
    output.print("{} {}\n", printable(model.column_name(j)), values[j]);
  }
  output.commit();
}

}  // namespace

Json summary_json(const Model& model, const Result& result, double read_seconds) {
  const auto& [barrier, crossover, simplex] = result.iterations;
  const Seconds& seconds = result.seconds;
  const auto& [primal, dual, gap] = result.residuals;
  const auto& [rows, columns, nonzeros] = result.presolved;
  Json summary = Json::object();
  summary["format_version"] = kSolutionFormatVersion;
  summary["status"] = to_string(result.status);
  summary["message"] = result.message;
  summary["objective"] = result.objective ? Json(*result.objective) : Json();
  summary["method"] = to_string(result.method);
  summary["size"] = {{"rows", model.rows()},
                     {"columns", model.columns()},
                     {"nonzeros", model.matrix.nonzeros()},
                     {"relaxed_integers", result.relaxed_integers}};
  summary["presolved"] = {{"rows", rows}, {"columns", columns}, {"nonzeros", nonzeros}};
  summary["iterations"] = {{"barrier", barrier}, {"crossover", crossover}, {"simplex", simplex}};
  summary["seconds"] = {{"read", read_seconds},           {"solve", seconds.solve},
                        {"presolve", seconds.presolve},   {"barrier", seconds.barrier},
                        {"crossover", seconds.crossover}, {"simplex", seconds.simplex}};
  summary["residuals"] = {{"primal", primal}, {"dual", dual}, {"gap", gap}};
  const auto& [amount, row, column] = result.largest_violation;
  summary["largest_violation"] = {{"amount", amount},
                                  {"row", row ? Json(model.row_name(*row)) : Json()},
                                  {"column", column ? Json(model.column_name(*column)) : Json()}};
  return summary;
}

void write_solution(const Model& model, const Result& result, Json summary,
                    const std::string& path) {
  if (format_extension(path) == ".sol") return write_sol(model, result, path);
  add_vectors(summary, model, result);
  write_json(summary, path);
}

void write_json(const Json& document, const std::string& path) {
  TextOutput output(path);
  output.write(document.is_object() ? "{" : "[");
  const char* separator = "\n  ";
  for (auto member = document.begin(); member != document.end(); ++member) {
    output.write(std::exchange(separator, ",\n  "));
    if (document.is_object()) output.print("{}: ", Json(member.key()).dump());
    output.write(member->dump(-1, ' ', false, Json::error_handler_t::replace));
  }
  output.write(document.is_object() ? "\n}\n" : "\n]\n");
  output.commit();
}

}  // namespace io

void write_solution(const Model& model, const Result& result, const std::string& path) {
  io::write_solution(model, result, io::summary_json(model, result, 0), path);
}

}  // namespace dikin
