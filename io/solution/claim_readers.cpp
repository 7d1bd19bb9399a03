#include "io/solution/claim_readers.hpp"

#include <algorithm>

#include "io/mps/basis_file.hpp"
#include "io/solution/highs_basis.hpp"
#include "io/text/number.hpp"
#include "io/text/words.hpp"

namespace dikin {
namespace io {

Claim read_claim(const Model& model, TextInput& input) {
  if (!input.skip_blank_lines()) input.fail("the file is empty");
  const std::string_view line = trim(input.line());
  std::string_view rest = line;
  const std::string_view word = take_word(rest);
  // A list of values may begin with a column called NAME.
  const bool lists_column = parse_number(trim(rest)) && NameLookup(model, Axis::column).find(word);
  if (lists_column) return read_listed_claim(model, input);
  if (line.starts_with('{')) return read_json_claim(model, input);
  if (line == "Model status") return read_highs_claim(model, input);
  if (line.starts_with("c Problem:") || line.starts_with("s bas ") || line.starts_with("s ipt ")) {
    return read_glpk_claim(model, input);
  }
  if (line.starts_with("<?xml")) input.fail("XML solution files are not supported");
  if (!line.starts_with('*') && !is_keyword(word, "name") && !opens_highs_basis(line)) {
    return read_listed_claim(model, input);
  }
  Claim claim;
  claim.solution.basis = read_basis(model, input);
  return claim;
}

void NamedValues::set(std::string_view name, std::string_view value) {
  const Index k = names_.at(name, input_);
  if (line_[k] != 0) input_.fail("{} already has a value on line {}", quote(name), line_[k]);
  values_[k] = read_finite_number(input_, value);
  line_[k] = input_.line_number();
  ++count_;
}

std::vector<double> NamedValues::finish() && {
  if (count_ < names_.size()) {
    input_.warn("the file lists {} of {} values; the others are taken as 0", count_, names_.size());
  }
  return std::move(values_);
}

std::optional<Status> status_described(std::string_view words) {
  std::string text(words);
  std::transform(text.begin(), text.end(), text.begin(), to_lower);
  const auto says = [&](const char* word) { return text.find(word) != std::string::npos; };
  if (says("unbounded"))
    return says("infeasible") ? std::nullopt : std::optional(Status::unbounded);
  if (says("infeasible")) return says("dual") ? std::nullopt : std::optional(Status::infeasible);
  if (trim(text).starts_with("optimal")) return Status::optimal;
  return std::nullopt;
}

}  // namespace io

Claim read_solution(const Model& model, const std::string& path, const ReadOptions& options) {
  io::TextInput input = io::TextInput::open(path, options);
  return io::read_claim(model, input);
}

}  // namespace dikin
