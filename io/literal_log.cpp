#include "io/literal_log.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "io/text/number.hpp"

namespace dikin::io {
namespace {

bool is_infinite_bound(const Model& model, const ExactEntry& entry) {
  switch (entry.part) {
    case ModelPart::row_lower:
      return std::isinf(model.row_lower[entry.row]);
    case ModelPart::row_upper:
      return std::isinf(model.row_upper[entry.row]);
    case ModelPart::column_lower:
      return std::isinf(model.column_lower[entry.column]);
    case ModelPart::column_upper:
      return std::isinf(model.column_upper[entry.column]);
    default:
      return false;
  }
}

bool survives_as_double(const std::string& text) {
  const std::size_t digits = significant_digits(text);
  return digits == 0 || (digits <= std::numeric_limits<double>::digits10 &&
                         std::isnormal(parse_number(text).value_or(0)));
}

}  // namespace

void LiteralLog::record(Place place, std::string_view text, bool negate, bool replaces) {
  const bool negative = text.starts_with('-') != negate;
  if (text.starts_with('-') || text.starts_with('+')) text.remove_prefix(1);
  std::string spelling = negative ? "-" : "";
  for (const char c : text) spelling += c == 'd' || c == 'D' ? 'e' : c;
  literals_.push_back({place, replaces, std::move(spelling)});
}

void LiteralLog::negate_costs() {
  for (auto& [place, replaces, text] : literals_) {
    if (place.part != ModelPart::cost) continue;
    if (text.starts_with('-')) {
      text.erase(0, 1);
    } else {
      text.insert(text.begin(), '-');
    }
  }
}

void LiteralLog::turn_into_constant(Index column) {
  std::erase_if(literals_, [column](const Literal& literal) {
    return literal.place == Place{ModelPart::column_lower, 0, column} ||
           literal.place == Place{ModelPart::column_upper, 0, column};
  });
  for (Literal& literal : literals_) {
    if (literal.place == Place{ModelPart::cost, 0, column}) literal.place = {};
  }
}

std::vector<ExactEntry> LiteralLog::inexact_entries(const Model& model) && {
  std::stable_sort(literals_.begin(), literals_.end(),
                   [](const Literal& a, const Literal& b) { return a.place < b.place; });
  std::vector<ExactEntry> entries;
  for (auto literal = literals_.begin(); literal != literals_.end();) {
    const Place place = literal->place;
    ExactEntry entry{place.part, place.row, place.column, {}};
    for (; literal != literals_.end() && literal->place == place; ++literal) {
      if (literal->replaces) entry.terms.clear();
      entry.terms.push_back(std::move(literal->text));
    }
    if (is_infinite_bound(model, entry)) continue;
    if (entry.terms.size() > 1 || !survives_as_double(entry.terms[0])) {
      entries.push_back(std::move(entry));
    }
  }
  return entries;
}

}  // namespace dikin::io
