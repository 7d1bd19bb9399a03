#include "io/mps/fields.hpp"
#include "io/solution/claim_readers.hpp"
#include "io/text/number.hpp"

namespace dikin::io {
namespace {

/// "s bas ROWS COLUMNS PRIMAL DUAL OBJECTIVE", or "s ipt ROWS COLUMNS STATUS OBJECTIVE", or the
/// same with "mip". The objective is left out, because GLPK gives its constant the other sign.
std::optional<Status> read_glpk_header(const Model& model, const TextInput& input,
                                       const Fields& fields) {
  if (parse_number(fields[2]) != model.rows() || parse_number(fields[3]) != model.columns()) {
    input.fail("this solution does not fit a model of {} rows and {} columns", model.rows(),
               model.columns());
  }
  if (fields[1] == "mip") return std::nullopt;
  if (fields[4] == "n") return Status::infeasible;
  if (fields[4] == "o" || (fields[4] == "f" && fields[5] == "f")) return Status::optimal;
  if (fields[4] == "f" && fields[5] == "n") return Status::unbounded;
  return std::nullopt;
}

/// "i|j NUMBER [STATUS] VALUE [DUAL]", numbered from 1.
void read_glpk_variable(const TextInput& input, const Fields& fields, std::vector<double>& values,
                        std::vector<double>& duals) {
  if (fields.size() < 3 || fields.size() > 5 || parse_number(fields[1]) != values.size() + 1) {
    input.fail("expected the values of row or column {}", values.size() + 1);
  }
  const int first = fields.size() == 5 ? 3 : 2;
  values.push_back(read_finite_number(input, fields[first]));
  if (fields.size() > 3) duals.push_back(read_finite_number(input, fields[first + 1]));
}

}  // namespace

Claim read_glpk_claim(const Model& model, TextInput& input) {
  Claim claim;
  auto& [values, reduced_costs, activities, duals, basis] = claim.solution;
  while (input.next_line()) {
    const Fields fields = Fields::from_words(input.line());
    if (fields[0] == "s") claim.status = read_glpk_header(model, input, fields);
    if (fields[0] == "i") read_glpk_variable(input, fields, activities, duals);
    if (fields[0] == "j") read_glpk_variable(input, fields, values, reduced_costs);
  }
  const bool has_duals = !duals.empty() || !reduced_costs.empty();
  if (std::ssize(values) != model.columns() || std::ssize(activities) != model.rows() ||
      (has_duals && (duals.size() != activities.size() || reduced_costs.size() != values.size()))) {
    input.fail("the file does not list every row and column once; is it truncated?");
  }
  return claim;
}

}  // namespace dikin::io
