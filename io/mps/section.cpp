#include "io/mps/section.hpp"

#include <array>

#include "io/mps/fields.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

struct MpsKeyword {
  std::string_view word;
  MpsSection section;
  std::string_view unsupported = {};
};

constexpr std::size_t kLongestMpsKeyword = 11;
constexpr auto kMpsKeywords = std::to_array<MpsKeyword>({
    {"name", MpsSection::name},
    {"objsense", MpsSection::objective_sense},
    {"objsens", MpsSection::objective_sense},
    {"objname", MpsSection::objective_name},
    {"rows", MpsSection::rows},
    {"lazycons", MpsSection::rows},
    {"delayedrows", MpsSection::rows},
    {"usercuts", MpsSection::end, "user cuts"},
    {"modelcuts", MpsSection::end, "model cuts"},
    {"scenarios", MpsSection::end, "scenarios"},
    {"columns", MpsSection::columns},
    {"rhs", MpsSection::right_sides},
    {"ranges", MpsSection::ranges},
    {"bounds", MpsSection::bounds},
    {"quadobj", MpsSection::triangle_of_q},
    {"qmatrix", MpsSection::all_of_q},
    {"qsection", MpsSection::q_of_row},
    {"endata", MpsSection::end},
    {"qcmatrix", MpsSection::end, "quadratic constraints"},
    {"csection", MpsSection::end, "conic constraints"},
    {"sos", MpsSection::end, "special ordered sets"},
    {"sets", MpsSection::end, "special ordered sets"},
    {"indicators", MpsSection::end, "indicator constraints"},
    {"gencons", MpsSection::end, "general constraints"},
    {"pwlobj", MpsSection::end, "piecewise-linear objectives"},
});

const MpsKeyword* find_mps_keyword(std::string_view word) {
  for (const MpsKeyword& keyword : kMpsKeywords) {
    if (is_keyword(word, keyword.word)) return &keyword;
  }
  return nullptr;
}

}  // namespace

bool is_mps_keyword(std::string_view word) {
  return find_mps_keyword(word) != nullptr;
}

std::optional<MpsSection> section_opened(const TextInput& input, MpsSection current) {
  std::string_view rest = input.line();
  const bool indented = is_blank(rest.front());
  // From ROWS on, a record has two fields or more.
  const bool among_records = current >= MpsSection::rows && current != MpsSection::end;
  if (indented && among_records && trim(rest).size() > kLongestMpsKeyword) return std::nullopt;
  const std::string_view word = take_word(rest);
  if (indented && (among_records ? !trim(rest).empty() : current == MpsSection::objective_name)) {
    return std::nullopt;
  }
  const MpsKeyword* keyword = find_mps_keyword(word);
  if (keyword == nullptr) {
    if (among_records && !indented && trim(rest).empty()) {
      input.fail("unknown section {}", quote(word));
    }
    return std::nullopt;
  }
  // "RHS row value" in the first column is a record.
  if (among_records && Fields::from_words(without_dollar_comment(input.line())).size() > 2) {
    return std::nullopt;
  }
  if (!keyword->unsupported.empty()) {
    input.fail("{} ({}) are not supported", keyword->unsupported, word);
  }
  return keyword->section;
}

}  // namespace dikin::io
