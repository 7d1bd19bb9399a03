#include "io/typed/writer.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "io/text/words.hpp"
#include "io/typed/reader.hpp"
#include "io/typed/spelling.hpp"
#include "io/typed/variables.hpp"

namespace dikin::io::typed {
namespace {

std::string in_backquotes(std::string_view name) {
  std::string text = "`";
  for (const char c : name) text.append(c == '`' ? 2 : 1, c == '\n' || c == '\r' ? ' ' : c);
  return text + '`';
}

bool is_one_name(const std::string& name) {
  const Line tokens = tokens_of(name, 0);
  return tokens.size() == 1 && tokens[0].is(Kind::name) && tokens[0].text == name;
}

/// Appends a term to a sum. An empty name makes it a constant.
void append_term(std::string& sum, double value, const std::string& name) {
  sum += sum.empty() ? (value < 0 ? "-" : "") : (value < 0 ? " - " : " + ");
  if (std::abs(value) != 1 || name.empty()) {
    const std::string_view symbol = std::string_view(name).substr(0, name.find_first_of("^*"));
    const bool is_tight = name.empty() || (is_symbol(key_of(symbol)) && to_lower(name[0]) != 'e');
    sum += fmt::format("{}{}", std::abs(value), is_tight ? "" : " ");
  }
  sum += name;
}

class Writer {
 public:
  Writer(const Problem& problem, bool quote_variables, bool quote_labels)
      : problem_(problem), quote_labels_(quote_labels) {
    for (const std::string& name : problem.variables) {
      names_.push_back(quote_variables || !is_one_name(name) ? in_backquotes(name) : name);
    }
  }

  [[nodiscard]] std::vector<std::string> lines() const {
    std::vector<std::string> result = {objective()};
    for (const Constraint& constraint : problem_.constraints) result.push_back(row(constraint));
    const std::vector<bool> bounded = have_signs(problem_);
    std::vector<std::string> free;
    std::vector<std::string> integers;
    std::vector<std::string> start;
    for (std::size_t j = 0; j < names_.size(); ++j) {
      if (!bounded[j]) free.push_back(names_[j]);
      if (std::ranges::count(problem_.integers, j) > 0) integers.push_back(names_[j]);
      if (!problem_.start.empty())
        start.push_back(fmt::format("{} = {}", names_[j], problem_.start[j]));
    }
    if (!free.empty()) result.push_back(fmt::format("{} free", fmt::join(free, ", ")));
    if (!integers.empty()) result.push_back(fmt::format("{} integer", fmt::join(integers, ", ")));
    if (!start.empty()) result.push_back(fmt::format("start {}", fmt::join(start, ", ")));
    return result;
  }

 private:
  /// Every variable is named, at no cost if need be, since that keeps it and its place.
  [[nodiscard]] std::string objective() const {
    std::string sum;
    for (std::size_t j = 0; j < names_.size(); ++j) {
      const bool has_square = !problem_.hessian.empty() && problem_.hessian[j][j] != 0;
      if (has_square) append_term(sum, problem_.hessian[j][j] / 2, names_[j] + "^2");
      for (std::size_t i = 0; i < j && !problem_.hessian.empty(); ++i) {
        const double value = problem_.hessian[i][j];
        if (value != 0) append_term(sum, value, fmt::format("{}*{}", names_[i], names_[j]));
      }
      if (problem_.cost[j] != 0 || !has_square) append_term(sum, problem_.cost[j], names_[j]);
    }
    if (problem_.offset != 0) append_term(sum, problem_.offset, "");
    return fmt::format("{} {}", problem_.sense == Sense::maximize ? "max" : "min", sum);
  }

  [[nodiscard]] std::string row(const Constraint& constraint) const {
    const auto& [name, coefficients, relation, limit] = constraint;
    std::string sum;
    for (std::size_t j = 0; j < names_.size(); ++j) {
      if (coefficients[j] != 0) append_term(sum, coefficients[j], names_[j]);
    }
    if (sum.empty()) append_term(sum, 0, names_[0]);
    return fmt::format("{}{}{} {} {}", quote_labels_ && !name.empty() ? in_backquotes(name) : name,
                       name.empty() ? "" : ": ", sum,
                       relation == Relation::equal     ? "="
                       : relation == Relation::at_most ? "<="
                                                       : ">=",
                       limit + 0.0);
  }

  const Problem& problem_;
  bool quote_labels_;
  std::vector<std::string> names_;
};

bool reads_back(const std::vector<std::string>& lines, const Problem& problem) {
  try {
    const Problem copy = read(fmt::format("{}", fmt::join(lines, "\n")), "").problem;
    if (copy.variables == problem.variables) return copy == problem;
    // Only names like x1 are sorted, and none of those is a keyword.
    return std::ranges::is_permutation(copy.variables, problem.variables) &&
           std::ranges::equal(copy.constraints, problem.constraints, {}, &Constraint::name,
                              &Constraint::name);
  } catch (const InputError&) {
    return false;
  }
}

}  // namespace

/// Whether a name needs backquotes depends on the keywords and on the other names. The reader alone
/// knows those rules, so it is asked.
std::vector<std::string> write(const Problem& problem) {
  for (const auto& [variables, labels] : {std::pair(false, false), {false, true}, {true, false}}) {
    std::vector<std::string> lines = Writer(problem, variables, labels).lines();
    if (reads_back(lines, problem)) return lines;
  }
  return Writer(problem, true, true).lines();
}

}  // namespace dikin::io::typed
