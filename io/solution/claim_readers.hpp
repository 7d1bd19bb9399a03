#pragma once

#include <string_view>

#include "dikin/verify.hpp"
#include "io/file_names.hpp"
#include "io/text/text_input.hpp"

/// The readers behind read_solution(), one for each family of formats. Each reads `input` to its
/// end and gives vectors that are empty or in the model's order and size.
namespace dikin::io {

/// Tells the format by the first line.
Claim read_claim(const Model& model, TextInput& input);

/// Our solution file.
Claim read_json_claim(const Model& model, TextInput& input);

/// "name value" lines, with the headers and extra fields of Gurobi, COPT, MIPLIB, SCIP, Cbc and
/// Clp.
Claim read_listed_claim(const Model& model, TextInput& input);

/// What HiGHS writes in its default style.
Claim read_highs_claim(const Model& model, TextInput& input);

/// What `glpsol --write` writes.
Claim read_glpk_claim(const Model& model, TextInput& input);

/// One vector of a claim, filled by name.
class NamedValues {
 public:
  NamedValues(const NameLookup& names, TextInput& input)
      : names_(names), input_(input), values_(names.size()), line_(names.size()) {}

  /// Fails on an unknown or repeated name, and on a value that is not a finite number.
  void set(std::string_view name, std::string_view value);
  [[nodiscard]] bool empty() const { return count_ == 0; }
  /// Gives each fixed column that is not listed its value. Gurobi, for one, leaves out the column
  /// that carries the objective constant in its LP files.
  void fill_fixed(const Model& model);
  /// A file that lists a zero has not left the zeros out, so its missing values are unknown.
  void require_all_if_zeros_are_listed() const;
  /// Many solvers leave zeros out, so a missing value is 0, with a warning.
  std::vector<double> finish() &&;

 private:
  const NameLookup& names_;
  TextInput& input_;
  std::vector<double> values_;
  std::vector<LineNumber> line_;
  Index count_ = 0;
  bool lists_zero_ = false;
};

/// The status in another solver's words. Absent if they claim none of the three verdicts.
std::optional<Status> status_described(std::string_view words);

}  // namespace dikin::io
