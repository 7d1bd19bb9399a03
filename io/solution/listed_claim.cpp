#include <algorithm>
#include <utility>

#include "io/lp/keyword.hpp"
#include "io/mps/fields.hpp"
#include "io/solution/claim_readers.hpp"
#include "io/text/number.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

/// Takes `prefix` and the blanks, colons and equals signs after it off `text`.
bool take_label(std::string_view& text, std::string_view prefix) {
  if (!starts_with_keyword(text, prefix)) return false;
  const std::string_view rest = trim(text.substr(prefix.size()));
  if (!prefix.ends_with('=') && !rest.starts_with(':') && !rest.starts_with('=')) return false;
  text = trim(prefix.ends_with('=') ? rest : rest.substr(1));
  return true;
}

class ListedClaimReader {
 public:
  ListedClaimReader(const Model& model, TextInput& input)
      : input_(input), columns_(model, Axis::column), values_(columns_, input), model_(model) {}

  Claim read() && {
    while (input_.next_line()) {
      const std::string_view line = trim(input_.line());
      if (line.empty()) continue;
      if (numbered_) {
        read_numbered(line);
      } else {
        read_line(line);
      }
    }
    if (!values_.empty() || claim_.objective) {
      values_.fill_fixed(model_);
      if (has_comment_header_) values_.require_all_if_zeros_are_listed();
      claim_.solution.column_value = std::move(values_).finish();
    }
    return std::move(claim_);
  }

 private:
  /// The value is the last word, so that a name may hold spaces.
  void read_line(std::string_view line) {
    const std::string_view entry = trim(line.substr(0, line.find("(obj:")));  // SCIP adds the cost.
    const std::size_t gap = std::min(entry.find_last_of(" \t"), entry.size());
    const std::string_view name = trim(entry.substr(0, gap));
    const std::string_view value = trim(entry.substr(gap));
    const bool comment = line.starts_with('#');
    const bool known = columns_.find(name) && (!comment || parse_number(value));
    if (!known && read_header(trim(line.substr(comment ? 1 : 0)))) {
      has_comment_header_ = comment;
      return;
    }
    if (!known && comment) return;
    if (value.empty()) input_.fail("expected a column's name and its value, found {}", quote(line));
    set_value(name, value);
  }

  /// A solver also lists the columns that the model gained on its way there: the one for the
  /// objective constant in our LP files, and those by which Gurobi reads MPS ranges.
  void set_value(std::string_view name, std::string_view value) {
    if ((name == kConstantColumn || name.starts_with("MPS_Rg")) && !columns_.find(name)) return;
    values_.set(name, value);
  }

  bool read_header(std::string_view text) {
    constexpr std::string_view kCoinObjective = " - objective value";
    constexpr std::string_view kCoptObjective = "Objective value ";
    if (const std::size_t at = text.find(kCoinObjective); at != std::string_view::npos) {
      claim_.status = status_described(text.substr(0, at));
      if (claim_.status == Status::optimal) read_objective(text.substr(at + kCoinObjective.size()));
      numbered_ = true;
    } else if (take_label(text, "objective value") || take_label(text, "=obj=")) {
      read_objective(text);
    } else if (text.starts_with(kCoptObjective) &&
               parse_number(trim(text.substr(kCoptObjective.size())))) {
      read_objective(text.substr(kCoptObjective.size()));
    } else if (take_label(text, "status") || take_label(text, "solution status")) {
      claim_.status = status_described(text);
    } else if (text == "=infeas=") {
      claim_.status = Status::infeasible;
    } else {
      return text == "no solution available";
    }
    return true;
  }

  void read_objective(std::string_view text) {
    claim_.objective = read_finite_number(input_, trim(text));
  }

  /// Cbc and Clp write "number name value reduced-cost", and "**" before a violated bound. They
  /// may list all rows first.
  void read_numbered(std::string_view line) {
    const Fields fields = Fields::from_words(line.substr(line.starts_with("**") ? 2 : 0));
    if (fields.size() != 4) input_.fail("expected a number, a name, a value and a reduced cost");
    if (values_.empty() && rows_seen_ < model_.rows() && parse_number(fields[0]) == rows_seen_) {
      std::string row = model_.row_name(rows_seen_);
      std::erase(row, ' ');
      if (row == fields[1] && columns_.find(row) != rows_seen_) {
        ++rows_seen_;
        return;
      }
    }
    set_value(fields[1], fields[2]);
  }

  TextInput& input_;
  NameLookup columns_;
  NamedValues values_;
  const Model& model_;
  Claim claim_;
  bool has_comment_header_ = false;  ///< As from Gurobi, COPT and Dikin, which list every column.
  bool numbered_ = false;
  Index rows_seen_ = 0;
};

}  // namespace

Claim read_listed_claim(const Model& model, TextInput& input) {
  return ListedClaimReader(model, input).read();
}

}  // namespace dikin::io
