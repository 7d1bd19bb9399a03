/// The command line's grammar. Each command has a request struct, which add_*_command() binds to
/// its options, and a run_*() function in a file of its own, which needs no CLI11.

#include <CLI/CLI.hpp>
#include <algorithm>
#include <filesystem>
#include <memory>
#include <new>
#include <string>
#include <utility>
#include <vector>

#include "cli/arguments/ampl_call.hpp"
#include "cli/arguments/option_values.hpp"
#include "cli/commands/compare.hpp"
#include "cli/commands/convert.hpp"
#include "cli/commands/info.hpp"
#include "cli/commands/solve.hpp"
#include "cli/commands/verify.hpp"
#include "cli/commands/viz.hpp"
#include "cli/output/console.hpp"
#include "dikin/names.hpp"
#include "io/text/words.hpp"
#include "solver/linalg/factor/ranks.hpp"
#include "solver/model/nearest_word.hpp"

namespace dikin::cli {
namespace {

constexpr const char* kModelHelp =
    "MPS, QPS, LP or .nl file, compressed or not; - is standard input";
constexpr const char* kExitHelp =
    "Exit status: 0 for a proven optimal, infeasible or unbounded; 1 for a stop without\n"
    "a proof; 2 for bad usage or input.";

/// An option whose value `parse` takes, or refuses with an InputError.
CLI::Option* add_parsed(CLI::App& command, const std::string& name, const std::string& type,
                        const std::string& help,
                        const std::function<void(const std::string&)>& parse) {
  const auto callback = [name, parse](const std::string& text) {
    try {
      parse(text);
    } catch (const InputError& error) {
      throw CLI::ValidationError(name, error.what());
    }
  };
  return command.add_option_function<std::string>(name, callback, help)->type_name(type);
}

template <class Enum>
void add_enum(CLI::App& command, const std::string& name, Enum& value, const std::string& help) {
  add_parsed(command, name, "NAME", help,
             [&value](const std::string& text) { value = from_string<Enum>(text); });
}

template <class Value>
void add_choice(CLI::App& command, const std::string& name, Value& value,
                const std::vector<std::pair<std::string, Value>>& choices,
                const std::string& help) {
  std::string spellings;
  for (const auto& choice : choices) spellings += (spellings.empty() ? "" : "|") + choice.first;
  add_parsed(command, name, spellings, help, [&value, choices, spellings](const std::string& text) {
    const auto found = std::find_if(choices.begin(), choices.end(),
                                    [&](const auto& choice) { return choice.first == text; });
    if (found == choices.end()) throw InputError(io::quote(text) + " is not one of " + spellings);
    value = found->second;
  });
}

void add_switch(CLI::App& command, const std::string& name, bool& value, const std::string& help) {
  add_parsed(command, name, "on|off", help,
             [&value](const std::string& text) { value = parse_switch(text); });
}

void add_path(CLI::App& command, const std::string& name, std::optional<std::string>& path,
              const std::string& help) {
  add_parsed(command, name, "FILE", help, [&path](const std::string& text) {
    // In "--solution --json" the name was forgotten.
    if (text.empty() || text.starts_with("--")) throw InputError("expected the name of a file");
    path = text;
  });
}

void add_input_options(CLI::App& command, InputRequest& input) {
  command.option_defaults()->group("Input and log");
  command.add_flag_callback(
      "--maximize,--maximise,--max", [&input] { input.sense = Sense::maximize; },
      "Maximise, whatever the file says");
  command
      .add_flag_callback(
          "--minimize,--minimise,--min", [&input] { input.sense = Sense::minimize; },
          "Minimise, whatever the file says")
      ->excludes("--maximize");
  add_parsed(command, "--max-input-size", "SIZE",
             "Refuse more decompressed input than this, like 500M or 2GiB (default 64GiB)",
             [&input](const std::string& text) { input.max_input_size = parse_size(text); });
  command
      .add_option("--encoding", input.encoding,
                  "Of text without a byte-order mark, like windows-1252 (default UTF-8)")
      ->type_name("NAME");
  command.add_flag_callback(
      "-q,--quiet", [&input] { input.log_level = LogLevel::warning; }, "Log warnings only");
  command
      .add_flag_callback(
          "-v,--verbose", [&input] { input.log_level = LogLevel::detail; }, "Log details too")
      ->excludes("--quiet");
}

/// The options that do not choose the method.
void add_solver_options(CLI::App& command, Options& options) {
  constexpr double kMostThreads = 1024;
  constexpr double kMostIterations = 1e18;
  command.option_defaults()->group("Algorithm");
  command.add_flag("--relax-integers", options.relax_integers,
                   "Solve the relaxation of a model with integer columns");
  command.add_flag("--convexify", options.convexify,
                   "If Q is convex only to its printed digits, solve the nearest convex model");
  add_switch(command, "--presolve", options.presolve, "Simplify the model first (default on)");
  add_enum(command, "--start", options.start,
           "The barrier's starting point: documented, least-squares or unit");
  add_enum(command, "--ordering", options.ordering, "Fill-reducing order: auto, amd or metis");
  add_enum(command, "--linear-solver", options.linear_solver,
           "Factorisation: auto, cholmod, ldl or mumps");
  add_parsed(command, "--tolerance", "NUMBER", "For the barrier's stopping tests (default 1e-8)",
             [&options](const std::string& text) { options.tolerance = parse_amount(text); });
  add_parsed(command, "--feasibility-tolerance", "NUMBER",
             "How far a bound or a row may be violated (default 5e-7)",
             [&value = options.feasibility_tolerance](const std::string& text) {
               value = parse_amount(text);
             });
  add_parsed(command, "--optimality-tolerance", "NUMBER",
             "How far a dual or a reduced cost may have the wrong sign (default 5e-7)",
             [&value = options.optimality_tolerance](const std::string& text) {
               value = parse_amount(text);
             });
  command.option_defaults()->group("Limits");
  add_parsed(command, "--threads", "COUNT", "Default: the cores that this process may use",
             [&options](const std::string& text) {
               options.threads = static_cast<int>(parse_count(text, kMostThreads));
             });
  add_parsed(command, "--time-limit", "SECONDS", "Stop with the best point reached (default none)",
             [&options](const std::string& text) { options.time_limit = parse_amount(text); });
  add_parsed(command, "--iteration-limit", "COUNT", "For each method that runs",
             [&options](const std::string& text) {
               options.iteration_limit = parse_count(text, kMostIterations);
             });
  command
      .add_option("--objective-limit", options.objective_limit,
                  "The dual simplex stops once no point can be this good")
      ->type_name("VALUE");
}

/// A subcommand, and the request that `run` gets once its options are parsed.
template <class Request>
std::pair<CLI::App&, Request&> add_command(CLI::App& app, int& exit_status, const char* name,
                                           const char* help, int (*run)(const Request&)) {
  const auto request = std::make_shared<Request>();
  CLI::App* command = app.add_subcommand(name, help);
  command->callback([request, run, &exit_status] { exit_status = run(*request); });
  return {*command, *request};
}

void add_solve_command(CLI::App& app, int& exit_status) {
  auto [command, request] = add_command(app, exit_status, "solve",
                                        "Solve a linear or convex quadratic program", run_solve);
  command.footer(kExitHelp);
  command.add_option("MODEL", request.model, kModelHelp)->required()->type_name("");
  command.option_defaults()->group("Output");
  add_path(command, "--solution,--solution-file", request.solution,
           "Write the solution: 'name value' lines for .sol, otherwise JSON");
  add_path(command, "--write-basis", request.write_basis, "Write the final basis in MPS format");
  add_path(command, "--report", request.report, "Write a picture of the solve, as one HTML page");
  command.add_flag("--json", request.json, "Print the summary as JSON");
  command.option_defaults()->group("Proofs and explanations");
  command.add_flag("--exact", request.analyses.exact, "Prove the answer in rational arithmetic");
  command.add_flag("--ranging", request.analyses.ranging,
                   "Find how far each cost and row bound can move with the basis still optimal");
  add_path(command, "--iis", request.analyses.iis,
           "If infeasible, write a minimal set of conflicting constraints as .lp or .mps");
  command.option_defaults()->group("Algorithm");
  add_enum(command, "--method,--solver", request.options.method,
           "auto (default), barrier, mehrotra, hsd, dual-simplex, primal-simplex or pdhg");
  add_switch(command, "--crossover,--run-crossover", request.options.crossover,
             "Go on from the barrier to a vertex (default on)");
  add_path(command, "--read-basis", request.read_basis, "Start the simplex from an MPS basis file");
  add_path(command, "--start-point", request.start_point, "Start pdhg from a solution file");
  add_solver_options(command, request.options);
  add_input_options(command, request.input);
  add_path(command, "--log-file", request.log_file, "Append the log to this file, even if --quiet");
  command.option_defaults()->group("");  // What `dikin STUB -AMPL` is translated into.
  command.add_flag("--ampl", request.ampl);
  add_parsed(command, "--ampl-log", "", "", [&level = request.input.log_level](const auto& text) {
    level = static_cast<LogLevel>(std::min(parse_amount(text), 2.0));
  });
}

void add_verify_command(CLI::App& app, int& exit_status) {
  auto [command, request] =
      add_command(app, exit_status, "verify", "Check any solver's solution or basis", run_verify);
  command.footer("Exit status: 0 if the solution holds, 1 if not, 2 for bad usage or input.");
  command.add_option("MODEL", request.model, kModelHelp)->required()->type_name("");
  command
      .add_option("SOLUTION", request.solution, "Dikin's JSON, a .sol file or an MPS basis file")
      ->required()
      ->type_name("");
  command.add_flag("--exact", request.exact, "Prove the basis optimal in rational arithmetic");
  command.add_flag("--relax-integers", request.options.relax_integers,
                   "Check it as a solution of the relaxation");
  command.add_flag("--convexify", request.options.convexify,
                   "Check it as a solution of the nearest convex model");
  add_parsed(command, "--tolerance", "NUMBER", "The largest relative violation (default 1e-6)",
             [&value = request.tolerance](const std::string& text) { value = parse_amount(text); });
  add_parsed(command, "--time-limit", "SECONDS", "Stop the check (default none)",
             [&value = request.options.time_limit](const std::string& text) {
               value = parse_amount(text);
             });
  command.add_flag("--json", request.json, "Print JSON");
  add_input_options(command, request.input);
}

void add_info_command(CLI::App& app, int& exit_status) {
  auto [command, request] = add_command(
      app, exit_status, "info", "Show a model's sizes, coefficient ranges and warnings", run_info);
  command.add_option("MODEL", request.model, kModelHelp)->required()->type_name("");
  command.add_flag("--json", request.json, "Print JSON");
  add_input_options(command, request.input);
}

void add_convert_command(CLI::App& app, int& exit_status) {
  auto [command, request] =
      add_command(app, exit_status, "convert", "Convert between MPS and LP without losing a digit",
                  run_convert);
  command.add_option("IN", request.from, kModelHelp)->required()->type_name("");
  command
      .add_option(
          "OUT", request.to,
          ".mps, .qps or .lp, and then perhaps .gz, .bz2, .xz or .zst; - is standard output")
      ->required()
      ->type_name("");
  add_choice(command, "--format", request.format,
             {{"mps", io::ModelFormat::mps}, {"lp", io::ModelFormat::lp}},
             "Write this format, whatever the extension");
  add_input_options(command, request.input);
}

void add_compare_command(CLI::App& app, int& exit_status) {
  auto [command, request] = add_command(
      app, exit_status, "compare", "Run the barrier and simplex methods side by side", run_compare);
  command.add_option("MODEL", request.models, kModelHelp)->required()->type_name("")->take_all();
  TableFormat& format = request.format;
  add_choice(
      command, "--format", format,
      {{"table", TableFormat::table}, {"csv", TableFormat::csv}, {"json", TableFormat::json}},
      "Default table");
  command
      .add_flag_callback(
          "--csv", [&format] { format = TableFormat::csv; }, "Short for --format csv")
      ->excludes("--format");
  command
      .add_flag_callback(
          "--json", [&format] { format = TableFormat::json; }, "Short for --format json")
      ->excludes("--format", "--csv");
  add_solver_options(command, request.options);
  add_input_options(command, request.input);
}

bool is_mistyped_command(const std::string& word) {
  std::error_code error;
  return std::all_of(word.begin(), word.end(), io::is_letter) &&
         !std::filesystem::exists(word, error);
}

/// Spells "--Time_Limit" as "--time-limit", and refuses an unknown option with the nearest one.
void check_options(const CLI::App& command, std::vector<std::string>& arguments) {
  std::vector<std::string_view> known;
  for (const CLI::Option* option : command.get_options()) {
    known.insert(known.end(), option->get_lnames().begin(), option->get_lnames().end());
  }
  for (std::string& argument : arguments) {
    if (argument == "--") break;
    if (!argument.starts_with("--")) continue;
    const std::string given = argument.substr(2, argument.find('=') - 2);
    const std::string name = canonical_word(given);
    if (std::find(known.begin(), known.end(), name) == known.end()) {
      throw CLI::ValidationError("there is no option " + io::quote("--" + given) +
                                 suggest_word(name, known, "--"));
    }
    argument.replace(2, name.size(), name);
  }
}

/// `dikin MODEL` means `dikin solve MODEL`. CLI11 takes the arguments last first.
std::vector<std::string> arguments_for(CLI::App& app, int argc, char** argv) {
  std::vector<std::string> arguments(argv + 1, argv + argc);
  if (is_ampl_call(arguments)) arguments = solve_arguments_of(arguments);
  if (arguments == std::vector<std::string>{"-v"}) return {"--version"};  // As AMPL's users ask.
  std::vector<std::string_view> commands;
  for (const CLI::App* command : app.get_subcommands({})) commands.push_back(command->get_name());
  const std::string first = arguments.front();
  if (first == "help") {
    arguments.erase(arguments.begin());
    arguments.emplace_back("--help");
  } else if (first != "-h" && first != "--help" && first != "--version") {
    if (std::find(commands.begin(), commands.end(), first) == commands.end()) {
      if (is_mistyped_command(first)) {
        throw CLI::ValidationError(io::quote(first) + " is neither a command nor a file" +
                                   suggest_word(first, commands));
      }
      arguments.insert(arguments.begin(), "solve");
    }
    check_options(*app.get_subcommand(arguments.front()), arguments);
  }
  std::reverse(arguments.begin(), arguments.end());
  return arguments;
}

int run(int argc, char** argv) {
  CLI::App app("Dikin solves linear and convex quadratic programs, and checks every answer.",
               "dikin");
  app.set_version_flag("--version", "dikin " DIKIN_VERSION);
  app.require_subcommand(1);
  // Scripts append options to a common list.
  app.option_defaults()->multi_option_policy(CLI::MultiOptionPolicy::TakeLast);
  app.get_formatter()->column_width(28);
  int exit_status = kSuccess;
  add_solve_command(app, exit_status);
  add_verify_command(app, exit_status);
  add_info_command(app, exit_status);
  add_convert_command(app, exit_status);
  add_compare_command(app, exit_status);
  add_viz_command(app, exit_status);
  app.footer(
      "'dikin MODEL' is short for 'dikin solve MODEL'. 'dikin COMMAND --help' lists the options.\n"
      "'dikin STUB -AMPL' serves as a solver for AMPL, Pyomo and JuMP.");
  if (argc < 2) {
    std::fputs(app.help().c_str(), stderr);
    return kBadInput;
  }
  try {
    app.parse(arguments_for(app, argc, argv));
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? kSuccess : kBadInput;
  }
  return exit_status;
}

int run_guarded(int argc, char** argv) {
  try {
    return run(argc, argv);
  } catch (const InputError& error) {
    print_error(error.what());
    return kBadInput;
  } catch (const std::bad_alloc&) {
    std::fputs("out of memory\n", stderr);
  } catch (const std::exception& error) {
    print_error(error.what());
  }
  return kNoAnswer;
}

}  // namespace
}  // namespace dikin::cli

int main(int argc, char** argv) {
  return dikin::run_on_first_rank([&] { return dikin::cli::run_guarded(argc, argv); });
}
