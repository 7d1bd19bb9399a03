#include "cli/commands/compare.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <nlohmann/json.hpp>

#include "cli/output/console.hpp"
#include "cli/output/table.hpp"
#include "dikin/names.hpp"
#include "dikin/solve.hpp"
#include "io/solution/solution_writer.hpp"
#include "solver/runtime/stopwatch.hpp"

namespace dikin::cli {
namespace {

struct Contender {
  const char* label;
  Method method;
  bool needs_vertex;  ///< So it takes linear programs only.
};

constexpr std::array<Contender, 5> kContenders = {{
    {"mehrotra", Method::mehrotra, false},
    {"hsd", Method::hsd, false},
    {"barrier+crossover", Method::barrier, true},
    {"dual-simplex", Method::dual_simplex, true},
    {"primal-simplex", Method::primal_simplex, true},
}};

class Comparison {
 public:
  explicit Comparison(const CompareRequest& request)
      : request_(request), reading_(request.input.read_options()) {
    table_.columns = {{"model"},
                      {"method"},
                      {"status"},
                      {"objective", true},
                      {"primal_residual", true},
                      {"dual_residual", true},
                      {"gap", true},
                      {"barrier", true},
                      {"crossover", true},
                      {"simplex", true},
                      {"seconds", true}};
    if (request.options.relax_integers) table_.columns.push_back({"relaxed_integers", true});
  }

  int run() {
    for (const std::string& path : request_.models) {
      try {
        compare_on(path);
      } catch (const InputError& error) {
        print_error(error.what());
        exit_status_ = kBadInput;
      } catch (const ReadStopped&) {
        break;
      }
    }
    if (request_.format == TableFormat::json) {
      io::write_json(summaries_, "-");
    } else {
      print_result(request_.format == TableFormat::csv ? table_.csv() : table_.aligned());
    }
    return *reading_.interrupt ? std::max<int>(exit_status_, kNoAnswer) : exit_status_;
  }

 private:
  void compare_on(const std::string& path) {
    const Stopwatch clock;
    const Model model = request_.input.read(path, reading_);
    const double read_seconds = clock.seconds();
    for (const Contender& contender : kContenders) {
      if (*reading_.interrupt) return;
      if (contender.needs_vertex && model.is_quadratic()) continue;
      const Result result = solve_by(contender, model, path);
      reading_.log(LogLevel::info, fmt::format("{}: {} {} in {:.3f} s", path, contender.label,
                                               to_string(result.status), result.seconds.solve));
      if (!is_proven(result.status)) exit_status_ = std::max<int>(exit_status_, kNoAnswer);
      add_row(path, contender, result);
      io::Json summary = {{"model", path}, {"run", contender.label}};
      summary.update(io::summary_json(model, result, read_seconds));
      summaries_.push_back(std::move(summary));
    }
  }

  [[nodiscard]] Result solve_by(const Contender& contender, const Model& model,
                                const std::string& path) const {
    Options options = request_.options;
    options.method = contender.method;
    options.crossover = contender.needs_vertex;
    options.interrupt = reading_.interrupt;
    // The first run gives the warnings about the model; the others would repeat them.
    if (request_.input.log_level == LogLevel::detail) {
      options.log = reading_.log;
    } else if (&contender == kContenders.data()) {
      options.log = stderr_log(LogLevel::warning);
    }
    try {
      return solve(model, options);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}", path, error.what()));
    }
  }

  void add_row(const std::string& path, const Contender& contender, const Result& result) {
    // CSV keeps every digit.
    const auto number = [&](double value, const char* format) {
      return fmt::format(fmt::runtime(request_.format == TableFormat::csv ? "{}" : format), value);
    };
    const auto at_point = [&](double value, const char* format) {
      return result.objective ? number(value, format) : "";
    };
    table_.rows.push_back(
        {path, contender.label, std::string(to_string(result.status)),
         at_point(result.objective.value_or(0), "{:.12g}"),
         at_point(result.residuals.primal, "{:.1e}"), at_point(result.residuals.dual, "{:.1e}"),
         at_point(result.residuals.gap, "{:.1e}"), std::to_string(result.iterations.barrier),
         std::to_string(result.iterations.crossover), std::to_string(result.iterations.simplex),
         number(result.seconds.solve, "{:.4f}")});
    if (request_.options.relax_integers) {
      table_.rows.back().push_back(std::to_string(result.relaxed_integers));
    }
  }

  const CompareRequest& request_;
  ReadOptions reading_;
  Table table_;
  io::Json summaries_ = io::Json::array();
  int exit_status_ = kSuccess;
};

}  // namespace

int run_compare(const CompareRequest& request) {
  return Comparison(request).run();
}

}  // namespace dikin::cli
