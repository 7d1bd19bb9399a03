#include "io/mps/fields.hpp"

#include <bit>
#include <cstdint>
#include <cstring>

#include "io/text/encoding.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

/// A field's columns [begin, end), counted from 0. Numbers may spill into the gaps around their
/// twelve columns, as long as one blank parts them from their neighbours.
struct FixedField {
  std::size_t begin;
  std::size_t end;
};
constexpr std::array<FixedField, 6> kFixedFields = {
    {{1, 3}, {4, 12}, {14, 22}, {23, 38}, {39, 47}, {48, 72}}};

/// Takes `count` columns off the front of `text`. A column is a character or a byte.
std::string_view take_columns(std::string_view& text, std::size_t count, bool by_character) {
  std::size_t bytes = 0;
  for (; count > 0 && bytes < text.size(); --count) {
    ++bytes;
    while (by_character && bytes < text.size() && !starts_character(text[bytes])) ++bytes;
  }
  const std::string_view taken = text.substr(0, bytes);
  text.remove_prefix(bytes);
  return taken;
}

constexpr std::size_t kMaskBits = 64;

/// Bit k is set if line[k] exists and is not blank. The line is shorter than kMaskBits.
std::uint64_t word_mask(std::string_view line) {
  std::array<char, kMaskBits> bytes;
  bytes.fill(' ');
  line.copy(bytes.data(), line.size());
  for (char& c : bytes) c = static_cast<char>(!is_blank(c));
  // The product gathers the lowest bits of eight bytes in its top byte.
  constexpr std::uint64_t kGather =
      std::endian::native == std::endian::little ? 0x0102040810204080 : 0x8040201008040201;
  std::uint64_t mask = 0;
  for (std::size_t k = 0; k < kMaskBits; k += 8) {
    std::uint64_t eight = 0;
    std::memcpy(&eight, &bytes[k], sizeof eight);
    mask |= (eight * kGather >> 56) << k;
  }
  return mask;
}

}  // namespace

Fields Fields::from_words(std::string_view line) {
  Fields result;
  if (line.size() < kMaskBits) {
    // Scanning byte by byte costs a mispredicted branch at each end of each word.
    const std::uint64_t mask = word_mask(line);
    std::uint64_t starts = mask & ~(mask << 1);
    for (; starts != 0 && result.size_ < std::ssize(result.fields_); starts &= starts - 1) {
      const int start = std::countr_zero(starts);
      result.fields_[result.size_++] = line.substr(start, std::countr_one(mask >> start));
    }
    return result;
  }
  for (std::string_view& field : result.fields_) {
    field = take_word(line);
    if (field.empty()) break;
    ++result.size_;
  }
  return result;
}

std::optional<Fields> Fields::from_columns(std::string_view line) {
  if (trim(line).find('\t') != std::string_view::npos) return std::nullopt;
  // Editors align UTF-8 names by characters, and printf by bytes.
  for (const bool by_character : {true, false}) {
    Fields result;
    std::string_view rest = line;
    std::string_view field;
    std::size_t column = 0;
    bool fits = true;
    for (const FixedField& next : kFixedFields) {
      fits = fits && trim(take_columns(rest, next.begin - column, by_character)).empty();
      field = take_columns(rest, next.end - next.begin, by_character);
      if (!trim(field).empty()) result.fields_[result.size_++] = trim(field);
      column = next.end;
    }
    // What follows is a card's sequence number, unless the last field runs on into it.
    if (fits && (trim(rest).empty() || is_blank(field.back()))) return result;
  }
  return std::nullopt;
}

std::string_view without_dollar_comment(std::string_view line) {
  std::string_view rest = line;
  take_word(rest);
  while (!rest.empty()) {
    const std::string_view word = take_word(rest);
    if (word.starts_with('$')) return line.substr(0, word.data() - line.data());
  }
  return line;
}

std::string_view without_mps_comment(std::string_view line) {
  return line.starts_with('*') ? line.substr(0, 0) : without_dollar_comment(line);
}

}  // namespace dikin::io
