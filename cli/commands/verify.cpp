#include "cli/commands/verify.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <span>

#include "cli/output/analysis_report.hpp"
#include "cli/output/console.hpp"
#include "dikin/names.hpp"
#include "io/text/words.hpp"
#include "solver/model/validate.hpp"
#include "solver/runtime/stopwatch.hpp"

namespace dikin::cli {
namespace {

constexpr int kVerdictFormatVersion = 1;
constexpr std::size_t kMostViolationsShown = 10;

struct Findings {
  Verdict verdict;
  std::optional<ExactProof> proof;
  std::size_t relaxed_integers = 0;

  [[nodiscard]] bool holds() const { return verdict.holds && (!proof || is_proven(proof->status)); }
  [[nodiscard]] std::span<const Violation> worst() const {
    return {verdict.violations.data(), std::min(verdict.violations.size(), kMostViolationsShown)};
  }
};

Findings examine(const VerifyRequest& request) {
  const Stopwatch clock;
  ExactOptions exact;
  ReadOptions reading = request.input.read_options();
  reading.time_limit = request.options.time_limit;
  if (request.exact) reading.exact = &exact.entries;
  const Model model = request.input.read(request.model, reading);
  reading.exact = nullptr;
  const Claim claim = read_solution(model, request.solution, reading);
  if (request.exact && claim.solution.basis.empty() && model.columns() + model.rows() > 0) {
    throw InputError(fmt::format(
        "{}: --exact needs a basis, and this file has none; 'solve --exact' finds its own",
        request.solution));
  }
  Options options = request.options;
  options.log = reading.log;
  options.interrupt = reading.interrupt;
  options.time_limit = std::max(0.0, request.options.time_limit - clock.seconds());
  Findings findings{verify(model, claim, request.tolerance, options), {}};
  if (options.relax_integers) findings.relaxed_integers = unfixed_integers(model).size();
  if (request.exact) {
    options.time_limit = std::max(0.0, request.options.time_limit - clock.seconds());
    findings.proof = verify_exact(model, claim.solution.basis, exact, options);
  }
  return findings;
}

std::string headline(const Findings& findings, double tolerance) {
  const Verdict& verdict = findings.verdict;
  if (!verdict.holds) return "does not hold";
  const std::string_view what = verdict.proven ? to_string(*verdict.proven) : "feasible";
  if (!findings.proof) return fmt::format("holds: {} within {}", what, tolerance);
  if (findings.holds()) return "holds: exactly optimal";
  return fmt::format("not proven exactly, though {} within {}", what, tolerance);
}

std::string findings_text(const Findings& findings, double tolerance) {
  const Verdict& verdict = findings.verdict;
  std::string text;
  const auto line = [&](std::string_view label, const std::string& value) {
    text += fmt::format("{:12}{}\n", label, io::printable(value));
  };
  line("Verdict", headline(findings, tolerance) +
                      (findings.relaxed_integers > 0 ? ", for the relaxation" : ""));
  if (verdict.objective) line("Objective", fmt::format("{:.15g}", *verdict.objective));
  for (const auto& [condition, name, amount, relative] : findings.worst()) {
    const std::string size =
        std::isfinite(amount) ? fmt::format(" ({:.3g}, relative {:.1e})", amount, relative) : "";
    line("Violation", fmt::format("{}{}{}{}", name, name.empty() ? "" : ": ", condition, size));
  }
  if (const std::size_t more = verdict.violations.size() - findings.worst().size(); more > 0) {
    line("", fmt::format("and {} more", more));
  }
  for (const std::string& condition : verdict.checked) line("Checked", condition);
  for (const std::string& condition : verdict.unchecked) line("Not checked", condition);
  return findings.proof ? text + exact_text(*findings.proof) : text;
}

io::Json findings_json(const Findings& findings) {
  const Verdict& verdict = findings.verdict;
  io::Json violations = io::Json::array();
  for (const auto& [condition, name, amount, relative] : findings.worst()) {
    violations.push_back(
        {{"condition", condition}, {"name", name}, {"amount", amount}, {"relative", relative}});
  }
  io::Json json = {{"format_version", kVerdictFormatVersion},
                   {"holds", findings.holds()},
                   {"proven", verdict.proven ? io::Json(to_string(*verdict.proven)) : io::Json()},
                   {"objective", verdict.objective ? io::Json(*verdict.objective) : io::Json()},
                   {"relaxed_integers", findings.relaxed_integers},
                   {"violation_count", verdict.violations.size()},
                   {"violations", violations},
                   {"checked", verdict.checked},
                   {"unchecked", verdict.unchecked}};
  if (findings.proof) json["exact"] = exact_json(*findings.proof);
  return json;
}

}  // namespace

int run_verify(const VerifyRequest& request) {
  if (request.model == "-" && request.solution == "-") {
    throw InputError("the model and the solution cannot both come from the standard input");
  }
  const Findings findings = examine(request);
  if (request.json) {
    io::write_json(findings_json(findings), "-");
  } else {
    print_result(findings_text(findings, request.tolerance));
  }
  return findings.holds() ? kSuccess : kNoAnswer;
}

}  // namespace dikin::cli
