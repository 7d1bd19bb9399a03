#include "cli/output/viz_report.hpp"

#include <filesystem>

#include "io/text/output_file.hpp"

namespace dikin::cli {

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
