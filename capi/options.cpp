#include <fmt/format.h>

#include <array>
#include <charconv>
#include <string_view>

#include "capi/handles.hpp"
#include "dikin/names.hpp"
#include "solver/model/nearest_word.hpp"
#include "solver/model/validate.hpp"

namespace dikin::capi {
namespace {

constexpr auto kOptionNames = std::to_array<std::string_view>(
    {"method", "crossover", "presolve", "start", "ordering", "linear-solver", "tolerance",
     "feasibility-tolerance", "optimality-tolerance", "threads", "time-limit", "iteration-limit",
     "objective-limit", "relax-integers", "convexify", "encoding"});

template <class Number>
Number parse_number(std::string_view text) {
  Number number{};
  const char* const end = text.data() + text.size();
  const auto parsed = std::from_chars(text.data(), end, number);
  if (parsed.ec != std::errc() || parsed.ptr != end) {
    throw InputError(fmt::format("'{}' is not a valid number", text));
  }
  return number;
}

bool parse_switch(std::string_view text) {
  if (text != "on" && text != "off") {
    throw InputError(fmt::format("'{}' is not one of: on, off", text));
  }
  return text == "on";
}

void assign_option(Options& options, std::string_view name, std::string_view value) {
  if (name == "method") {
    options.method = from_string<Method>(value);
  } else if (name == "crossover") {
    options.crossover = parse_switch(value);
  } else if (name == "presolve") {
    options.presolve = parse_switch(value);
  } else if (name == "start") {
    options.start = from_string<Start>(value);
  } else if (name == "ordering") {
    options.ordering = from_string<Ordering>(value);
  } else if (name == "linear-solver") {
    options.linear_solver = from_string<LinearSolver>(value);
  } else if (name == "tolerance") {
    options.tolerance = parse_number<double>(value);
  } else if (name == "feasibility-tolerance") {
    options.feasibility_tolerance = parse_number<double>(value);
  } else if (name == "optimality-tolerance") {
    options.optimality_tolerance = parse_number<double>(value);
  } else if (name == "threads") {
    options.threads = parse_number<int>(value);
  } else if (name == "time-limit") {
    options.time_limit = parse_number<double>(value);
  } else if (name == "iteration-limit") {
    options.iteration_limit = parse_number<std::int64_t>(value);
  } else if (name == "objective-limit") {
    options.objective_limit = parse_number<double>(value);
  } else if (name == "relax-integers") {
    options.relax_integers = parse_switch(value);
  } else if (name == "convexify") {
    options.convexify = parse_switch(value);
  } else {
    throw InputError(
        fmt::format("there is no option '{}'{}", name, suggest_word(name, kOptionNames)));
  }
}

}  // namespace
}  // namespace dikin::capi

using dikin::capi::guarded;
using dikin::capi::required;

int dikin_set_option(dikin_problem* problem, const char* name, const char* value) {
  return guarded(problem, [&] {
    const std::string option = dikin::canonical_word(required("name", name));
    if (option == "encoding") {
      problem->encoding = required("value", value);
      return;
    }
    dikin::Options options = problem->options;
    dikin::capi::assign_option(options, option, required("value", value));
    dikin::validate(options, dikin::Model{});
    problem->options = std::move(options);
  });
}

int dikin_set_log_callback(dikin_problem* problem, dikin_log_callback callback, void* user_data) {
  return guarded(problem, [&] {
    problem->options.log = nullptr;
    if (callback == nullptr) return;
    problem->options.log = [=](dikin::LogLevel level, std::string_view line) {
      callback(user_data, static_cast<int>(level), std::string(line).c_str());
    };
  });
}

int dikin_set_progress_callback(dikin_problem* problem, dikin_progress_callback callback,
                                void* user_data) {
  return guarded(problem, [&] {
    problem->options.progress = nullptr;
    if (callback == nullptr) return;
    problem->options.progress = [=](const dikin::Progress& now) {
      const dikin_progress progress{.phase = static_cast<int>(now.phase),
                                    .iteration = now.iteration,
                                    .primal_objective = now.primal_objective,
                                    .dual_objective = now.dual_objective,
                                    .primal_infeasibility = now.primal_infeasibility,
                                    .dual_infeasibility = now.dual_infeasibility,
                                    .seconds = now.seconds};
      return callback(user_data, &progress) != 0;
    };
  });
}
