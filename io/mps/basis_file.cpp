#include "io/mps/basis_file.hpp"

#include <algorithm>
#include <utility>

#include "io/file_names.hpp"
#include "io/mps/fields.hpp"
#include "io/origin.hpp"
#include "io/solution/highs_basis.hpp"
#include "io/text/number.hpp"
#include "io/text/text_output.hpp"
#include "io/text/words.hpp"
#include "solver/model/validate.hpp"

namespace dikin {
namespace io {
namespace {

bool has_spaces(const std::vector<std::string>& names) {
  return std::any_of(names.begin(), names.end(),
                     [](const std::string& name) { return name.find(' ') != std::string::npos; });
}

class BasisReader {
 public:
  BasisReader(const Model& model, TextInput& input)
      : model_(model),
        input_(input),
        columns_(model, Axis::column),
        rows_(model, Axis::row),
        // In free format, "UL A 1" would be the column "A" even if there is one named "A 1".
        splitter_(has_spaces(model.column_names) || has_spaces(model.row_names)),
        column_line_(model.columns()),
        row_line_(model.rows()) {
    basis_.rows.assign(model.rows(), BasisStatus::basic);
    for (Index j = 0; j < model.columns(); ++j) {
      basis_.columns.push_back(
          nonbasic_status(model.column_lower[j], model.column_upper[j], false));
    }
  }

  Basis read() && {
    while (input_.next_line()) {
      std::string_view line = input_.line();
      const std::string_view word = take_word(line);
      if (word.starts_with('*')) origin_.read_comment(trim(input_.line()).substr(1));
      if (word.empty() || word.starts_with('*') || is_keyword(word, "name")) continue;
      if (is_keyword(word, "endata")) {
        input_.skip_rest();
        return std::move(basis_);
      }
      Record record;
      splitter_.split(input_.line(), [&](const Fields& fields) { record = parse(fields); });
      apply(record);
    }
    input_.fail("the file ends before ENDATA; is it truncated?");
  }

 private:
  struct Record {
    std::string_view type;
    Index column = 0;
    std::optional<Index> row;
  };

  /// Clp adds the column's value, with "_dummy_" for a row where there is none. It marks a nonbasic
  /// column between its bounds as BS.
  [[nodiscard]] Record parse(const Fields& fields) const {
    const std::string_view type = fields[0];
    const bool exchange = is_one_of(type, {"xu", "xl"});
    if (!exchange && !is_one_of(type, {"ul", "ll", "bs"})) {
      input_.fail("unknown basis record {}; expected XU, XL, UL or LL", quote(type));
    }
    if (fields.size() < (exchange ? 3 : 2) || fields.size() > 4) {
      input_.fail("expected {} after {}", exchange ? "a column and a row" : "a column", type);
    }
    if (fields.size() == 4) read_number(input_, fields[3]);
    const Index column = columns_.at(origin_.unescaped(fields[1]), input_);
    if (!exchange) return {type, column, std::nullopt};
    return {type, column, rows_.at(origin_.unescaped(fields[2]), input_)};
  }

  void mention(LineNumber& first, const char* kind, const std::string& name) const {
    if (first != 0) input_.fail("{} {} already stands on line {}", kind, quote(name), first);
    first = input_.line_number();
  }

  void apply(const Record& record) {
    const Index j = record.column;
    mention(column_line_[j], "column", model_.column_name(j));
    if (record.row) {
      const Index i = *record.row;
      mention(row_line_[i], "row", model_.row_name(i));
      basis_.columns[j] = BasisStatus::basic;
      // Some writers say XL of every row with one side, so the side that exists is taken.
      basis_.rows[i] =
          nonbasic_status(model_.row_lower[i], model_.row_upper[i], is_keyword(record.type, "xu"));
    } else if (is_keyword(record.type, "ul")) {
      if (model_.column_upper[j] == kInfinity) {
        input_.fail("column {} has no upper bound", quote(model_.column_name(j)));
      }
      basis_.columns[j] = BasisStatus::upper;
    }
  }

  const Model& model_;
  TextInput& input_;
  NameLookup columns_;
  NameLookup rows_;
  Origin origin_;
  FieldSplitter splitter_;
  std::vector<LineNumber> column_line_;
  std::vector<LineNumber> row_line_;
  Basis basis_;
};

std::string without_spaces(std::string_view name, Axis axis) {
  std::string squeezed(name);
  std::erase(squeezed, ' ');
  return valid_mps_name(squeezed, axis);
}

/// Clp finds a name only without its spaces, so they are dropped unless that is ambiguous.
NameRule basis_name_rule(const Model& model) {
  if (!has_spaces(model.column_names) && !has_spaces(model.row_names)) return valid_mps_name;
  for (const Axis axis : {Axis::column, Axis::row}) {
    const NameLookup lookup(model, axis);
    const std::vector<std::string> names = names_of(model, axis);
    for (Index k = 0; k < lookup.size(); ++k) {
      if (lookup.find(without_spaces(names[k], axis)) != k) return valid_mps_name;
    }
  }
  return without_spaces;
}

void require_complete(const Model& model, const Basis& basis) {
  const auto basic = std::count(basis.columns.begin(), basis.columns.end(), BasisStatus::basic) +
                     std::count(basis.rows.begin(), basis.rows.end(), BasisStatus::basic);
  if (std::ssize(basis.columns) != model.columns() || std::ssize(basis.rows) != model.rows() ||
      basic != model.rows()) {
    throw InputError(fmt::format(
        "a basis of {} columns and {} rows, {} of them basic, does not fit a model of {} columns "
        "and {} rows",
        basis.columns.size(), basis.rows.size(), basic, model.columns(), model.rows()));
  }
}

}  // namespace

BasisStatus nonbasic_status(double lower, double upper, bool prefer_upper) {
  if (upper < kInfinity && (prefer_upper || lower == -kInfinity)) return BasisStatus::upper;
  return lower > -kInfinity ? BasisStatus::lower : BasisStatus::zero;
}

Basis read_basis(const Model& model, TextInput& input) {
  input.forgive_comments(without_mps_comment);
  if (input.skip_blank_lines() && opens_highs_basis(input.line())) {
    return read_highs_basis(model, input);
  }
  return BasisReader(model, input).read();
}

}  // namespace io

Basis read_basis(const Model& model, const std::string& path, const ReadOptions& options) {
  io::TextInput input = io::TextInput::open_beside_model(path, options);
  return io::read_basis(model, input);
}

void write_basis(const Model& model, const Basis& basis, const std::string& path) {
  io::require_complete(model, basis);
  const io::FileNames names(model, io::basis_name_rule(model), {});
  io::TextOutput output(path);
  output.print("NAME          {}\n", io::printable(model.name));
  if (!unfixed_integers(model).empty()) output.write("* A basis of the relaxation\n");
  Index row = 0;
  for (Index j = 0; j < model.columns(); ++j) {
    if (basis.columns[j] == BasisStatus::basic) {
      while (basis.rows[row] == BasisStatus::basic) ++row;
      output.print(" {} {:8}  {}\n", basis.rows[row] == BasisStatus::upper ? "XU" : "XL",
                   names.columns[j], names.rows[row]);
      ++row;
    } else if (basis.columns[j] == BasisStatus::upper) {
      // COPT refuses the record if it has a second name, and Clp skips it if it has none.
      output.print(" UL {}\n", names.columns[j]);
    }
  }
  output.write("ENDATA\n");
  output.commit();
}

}  // namespace dikin
