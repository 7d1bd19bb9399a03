#include "io/nl/ampl_solution.hpp"

#include "io/text/text_output.hpp"

namespace dikin::io {
namespace {

/// AMPL's solve_result_num, whose hundreds mean solved, infeasible, unbounded, limit and failure.
int solve_result_number(Status status) {
  switch (status) {
    case Status::optimal:
      return 0;
    case Status::infeasible:
      return 200;
    case Status::unbounded:
      return 300;
    case Status::iteration_limit:
      return 400;
    case Status::time_limit:
      return 401;
    case Status::interrupted:
      return 402;
    case Status::objective_limit:
      return 403;
    case Status::out_of_memory:
      return 501;
    default:
      return 500;
  }
}

}  // namespace

void write_ampl_solution(const NlHeader& header, const Result& result, std::string_view message,
                         const std::string& path) {
  // This value of the second option announces the tolerance, which counts as two more options.
  constexpr Index kWithTolerance = 3;
  const bool has_tolerance = header.options.size() > 1 && header.options[1] == kWithTolerance;
  const Solution& point = result.solution;
  TextOutput output(path);
  output.print("{}\n\n", message);
  if (!header.options.empty()) {
    output.print("Options\n{}\n", header.options.size() + (has_tolerance ? 2 : 0));
    for (const Index option : header.options) output.print("{}\n", option);
    output.print("{}\n{}\n{}\n{}\n", header.rows, point.row_dual.size(), header.columns,
                 point.column_value.size());
    if (has_tolerance) output.print("{}\n", header.bound_tolerance);
  }
  for (const double dual : point.row_dual) output.print("{}\n", dual);
  for (const double value : point.column_value) output.print("{}\n", value);
  output.print("objno 0 {}\n", solve_result_number(result.status));
  output.commit();
}

}  // namespace dikin::io
