#include "cli/ampl_call.hpp"

#include <cstdlib>
#include <filesystem>
#include <iomanip>
#include <sstream>

#include "dikin/names.hpp"
#include "io/nl/ampl_solution.hpp"
#include "io/text/words.hpp"
#include "solver/core/nearest_word.hpp"

namespace dikin::cli {
namespace {

/// Takes the next "key=value", "key = value" or "key value". A value may be in quotes.
bool take_setting(std::istream& text, std::string& key, std::string& value) {
  key.clear();
  text >> std::ws;
  for (char c = 0; text.get(c) && c != '=' && !io::is_blank(c);) key += c;
  if ((text >> std::ws).peek() == '=') text.ignore() >> std::ws;
  if (key.empty()) return false;
  if (!(text >> std::quoted(value, text.peek() == '\'' ? '\'' : '"'))) {
    throw InputError(fmt::format("the option {} needs a value", io::quote(key)));
  }
  return true;
}

/// Beside our own names, AMPL's solvers have these in common.
void append_option(std::vector<std::string>& arguments, const std::string& key,
                   const std::string& value) {
  if (key == "wantsol") return;
  const std::string name = key == "timelim"   ? "time-limit"
                           : key == "iterlim" ? "iteration-limit"
                           : key == "relax"   ? "relax-integers"
                           : key == "outlev"  ? "ampl-log"
                                              : key;
  arguments.push_back(fmt::format("--{}={}", name, value));
}

void append_options(std::vector<std::string>& arguments, const std::string& settings) {
  std::istringstream text(settings);
  for (std::string key, value; take_setting(text, key, value);) {
    append_option(arguments, canonical_word(key), value);
  }
}

}  // namespace

bool is_ampl_call(const std::vector<std::string>& arguments) {
  return arguments.size() > 1 && arguments[1] == "-AMPL";
}

std::vector<std::string> solve_arguments_of(const std::vector<std::string>& ampl_arguments) {
  const std::string& stub = ampl_arguments[0];
  std::vector<std::string> arguments{"solve", stub.ends_with(".nl") ? stub : stub + ".nl",
                                     "--ampl"};
  // NOLINTNEXTLINE(concurrency-mt-unsafe): no other thread runs yet.
  if (const char* variable = std::getenv("dikin_options")) append_options(arguments, variable);
  std::string settings;
  for (std::size_t k = 2; k < ampl_arguments.size(); ++k) settings += ampl_arguments[k] + ' ';
  append_options(arguments, settings);
  return arguments;
}

std::string answer_ampl(const std::string& model, const Result& result) {
  std::string message = fmt::format("Dikin {}: {}", DIKIN_VERSION, to_string(result.status));
  if (result.objective) message += fmt::format("; objective {:.15g}", *result.objective);
  if (!result.message.empty()) message += "; " + io::printable(result.message);
  io::TextInput input = io::TextInput::open(model, {});
  io::write_ampl_solution(io::NlSource(input).header(), result, message,
                          std::filesystem::path(model).replace_extension(".sol"));
  return message + '\n';
}

}  // namespace dikin::cli
