#include <cmath>
#include <utility>

#include "io/mps/fields.hpp"
#include "io/solution/claim_readers.hpp"
#include "io/text/number.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

/// Reads the lines that "# Columns COUNT" or "# Rows COUNT" announces. A negative count marks a
/// list without its zeros, whose lines end in an index.
std::vector<double> read_highs_list(const NameLookup& names, TextInput& input) {
  const double count = read_finite_number(input, Fields::from_words(input.line())[2]);
  if (std::abs(count) > names.size()) {
    input.fail("the file announces {} values, but the model needs {}", count, names.size());
  }
  NamedValues values(names, input);
  for (auto left = static_cast<Index>(std::abs(count)); left > 0; --left) {
    if (!input.next_line()) input.fail("the file ends within a list; is it truncated?");
    const Fields fields = Fields::from_words(input.line());
    if (fields.size() != (count < 0 ? 3 : 2)) input.fail("expected a name and a value");
    values.set(fields[0], fields[1]);
  }
  return std::move(values).finish();
}

}  // namespace

Claim read_highs_claim(const Model& model, TextInput& input) {
  const NameLookup columns(model, Axis::column);
  const NameLookup rows(model, Axis::row);
  Claim claim;
  Solution& solution = claim.solution;
  bool dual = false;
  while (input.next_line() && trim(input.line()) != "# Basis") {
    const std::string_view line = trim(input.line());
    if (line == "Model status") {
      if (input.next_line()) claim.status = status_described(input.line());
    } else if (line == "# Dual solution values") {
      dual = true;
    } else if (line.starts_with("Objective ")) {
      claim.objective = read_finite_number(input, Fields::from_words(line)[1]);
    } else if (line.starts_with("# Columns ")) {
      (dual ? solution.reduced_cost : solution.column_value) = read_highs_list(columns, input);
    } else if (line.starts_with("# Rows ")) {
      (dual ? solution.row_dual : solution.row_activity) = read_highs_list(rows, input);
    }
  }
  input.skip_rest();
  return claim;
}

}  // namespace dikin::io
