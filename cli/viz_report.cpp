#include "cli/viz_report.hpp"

#include <filesystem>

#include "io/text/output_file.hpp"

namespace dikin::cli {

void check_report_path(const SolveRequest& request) {
  if (!request.report) return;
  check_output(*request.report, request.model);
  for (const auto& other : {request.solution, request.write_basis, request.read_basis,
                            request.analyses.iis, request.log_file}) {
    if (other) check_output(*request.report, *other);
  }
  if (request.report == "-" &&
      (request.json || request.solution == "-" || request.write_basis == "-")) {
    throw InputError("--report - needs the standard output to itself; name a file instead");
  }
}

void write_report(const SolveRequest& request, const Report& report, const Result& result,
                  const Analyses& analyses, double read_seconds) {
  const ReportOptions options{
      request.model == "-" ? "" : std::filesystem::path(request.model).filename().string(),
      analyses.ranging ? &*analyses.ranging : nullptr, analyses.iis ? &*analyses.iis : nullptr,
      read_seconds};
  write_whole_file(request.report.value(), report.html(result, options));
}

void write_whole_file(const std::string& path, const std::string& content) {
  io::OutputFile file(path);
  file.write(content);
  file.commit();
}

}  // namespace dikin::cli
