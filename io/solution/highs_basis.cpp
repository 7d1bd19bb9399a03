#include "io/solution/highs_basis.hpp"

#include <optional>

#include "io/file_names.hpp"
#include "io/mps/basis_file.hpp"
#include "io/text/number.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

class HighsBasisReader {
 public:
  HighsBasisReader(const Model& model, TextInput& input) : model_(model), input_(input) {}

  Basis read() && {
    const std::string_view header = next();
    if (!header.ends_with(" v1") && !header.ends_with(" v2")) {
      input_.fail("expected version 1 or 2 of HiGHS's basis format, found {}", quote(header));
    }
    named_ = header.ends_with('2');
    if (!is_keyword(next(), "valid")) input_.fail("HiGHS had no valid basis to write");
    Basis basis;
    basis.columns = read_list(Axis::column, model_.column_lower, model_.column_upper);
    basis.rows = read_list(Axis::row, model_.row_lower, model_.row_upper);
    if (basic_ != model_.rows()) {
      input_.fail("{} variables are basic, but the model has {} rows", basic_, model_.rows());
    }
    input_.skip_rest();
    return basis;
  }

 private:
  std::string_view next() {
    if (!input_.skip_blank_lines()) input_.fail("the file ends within the basis; is it truncated?");
    input_.next_line();
    return trim(input_.line());
  }

  std::vector<BasisStatus> read_list(Axis axis, const std::vector<double>& lower,
                                     const std::vector<double>& upper) {
    const NameLookup names(model_, axis);
    const std::string_view title = axis == Axis::column ? "# columns" : "# rows";
    const std::string_view heading = next();
    if (!starts_with_keyword(heading, title) ||
        parse_number(trim(heading.substr(title.size()))) != names.size()) {
      input_.fail("expected the model's {} {}, found {}", names.size(), title.substr(2),
                  quote(heading));
    }
    std::vector<BasisStatus> statuses(names.size());
    std::vector<bool> seen(names.size());
    std::string_view rest;
    for (Index position = 0; position < names.size(); ++position) {
      if (rest.empty()) rest = next();
      const std::string_view name = named_ ? take_word(rest) : std::string_view();
      const Index k = named_ ? locate(names, name, position) : position;
      if (seen[k]) input_.fail("{} is listed twice", quote(name));
      seen[k] = true;
      statuses[k] = status_of(take_word(rest), lower[k], upper[k]);
    }
    return statuses;
  }

  /// HiGHS numbers what has no name, from 0.
  [[nodiscard]] Index locate(const NameLookup& names, std::string_view name, Index position) const {
    if (const std::optional<Index> found = names.find(name)) return *found;
    for (const char* prefix : {"c", "r", "c_ekk", "r_ekk", "HiGHS_R"}) {
      if (name == prefix + std::to_string(position)) return position;
    }
    return names.at(name, input_);
  }

  /// The codes are 0 lower, 1 basic, 2 upper, 3 zero, and 4 nonbasic at either bound.
  BasisStatus status_of(std::string_view code, double lower, double upper) {
    if (!is_one_of(code, {"0", "1", "2", "3", "4"})) {
      input_.fail("expected a status from 0 to 4, found {}", quote(code));
    }
    if (code != "1") return nonbasic_status(lower, upper, code == "2");
    ++basic_;
    return BasisStatus::basic;
  }

  const Model& model_;
  TextInput& input_;
  bool named_ = false;
  Offset basic_ = 0;
};

}  // namespace

bool opens_highs_basis(std::string_view line) {
  return is_one_of(take_word(line), {"highs", "highs_basis_file"}) && trim(line).starts_with('v');
}

Basis read_highs_basis(const Model& model, TextInput& input) {
  return HighsBasisReader(model, input).read();
}

}  // namespace dikin::io
