#include "io/nl/nl_source.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "io/text/encoding.hpp"
#include "io/text/number.hpp"
#include "io/text/words.hpp"

namespace dikin::io {
namespace {

constexpr Index kMostNlOptions = 9;
constexpr double kLargestNlInteger = 0x1p53;
/// The header's code for the byte order of a binary file.
constexpr Offset kBigEndianArithmetic = 2;

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

std::string_view without_nl_comment(std::string_view line) {
  return trim(line.substr(0, line.find('#')));
}

}  // namespace

bool is_nl(std::string_view head) {
  const std::string start = to_clean_utf8(head.substr(0, head.find_first_of("\r\n")));
  const std::string_view line = without_nl_comment(start);
  return line.size() > 1 && (line[0] == 'g' || line[0] == 'b') && is_digit(line[1]) &&
         line.find_first_not_of("0123456789.eE+- \t", 1) == std::string_view::npos;
}

NlSource::NlSource(TextInput& input) : input_(input) {
  input.forgive_comments(without_nl_comment);
  if (input.head().starts_with('b')) unread_ = content_ = input.read_bytes();
  read_header();
  binary_ = !content_.empty();
}

void NlSource::read_header() {
  record().letter();
  header_.options.resize(index(kMostNlOptions + 1, "option count"));
  for (Index& option : header_.options) option = static_cast<Index>(integer());
  header_.bound_tolerance = printable(take_word(line_));

  const std::vector<Offset> sizes = header_counts(3);
  if (std::max({sizes[0], sizes[1], sizes[2]}) > std::numeric_limits<Index>::max()) {
    fail("the model exceeds the limit of 2^31 - 1 rows or columns");
  }
  header_.columns = static_cast<Index>(sizes[0]);
  header_.rows = static_cast<Index>(sizes[1]);
  header_.objectives = static_cast<Index>(sizes[2]);
  header_counts(2);                                        // Nonlinear rows and objectives.
  header_counts(2);                                        // Network rows.
  const std::vector<Offset> nonlinear = header_counts(2);  // In rows, in objectives, in both.
  big_endian_ = header_counts(2)[2] == kBigEndianArithmetic;
  const std::vector<Offset> integers = header_counts(2);
  for (const auto& [end, length] : {std::pair(nonlinear[2], integers[2]),
                                    {nonlinear[0], integers[3]},
                                    {std::max(nonlinear[0], nonlinear[1]), integers[4]},
                                    {sizes[0], integers[0] + integers[1]}}) {
    if (length > end || end > sizes[0]) fail("the header counts more columns than the model has");
    header_.integer_runs.emplace_back(end, length);
  }
  const std::vector<Offset> entries = header_counts(2);
  header_.matrix_entries = entries[0];
  header_.gradient_entries = entries[1];
  header_counts(2);  // The longest names.
  header_counts(3);  // Defined variables.
}

/// Older writers leave out a line's later counts, which are then 0.
std::vector<Offset> NlSource::header_counts(std::size_t least) {
  constexpr std::size_t kMostCounts = 6;
  record();
  std::vector<Offset> counts;
  while (counts.size() < least || (!line_.empty() && counts.size() < kMostCounts)) {
    counts.push_back(integer());
    if (counts.back() < 0) fail("a count cannot be negative");
  }
  counts.resize(kMostCounts);
  return counts;
}

bool NlSource::try_record() {
  if (binary_) return !unread_.empty();
  do {
    if (content_.empty() ? !input_.next_line() : unread_.empty()) return false;
    if (!content_.empty()) header_line_ = to_clean_utf8(take_line(unread_));
    line_ = without_nl_comment(content_.empty() ? input_.line() : header_line_);
  } while (line_.empty());
  return true;
}

NlSource& NlSource::record() {
  if (!try_record()) fail("the file ends within a segment; is it truncated?");
  return *this;
}

std::string_view NlSource::word() {
  if (line_.empty()) fail("the line ends too soon");
  return take_word(line_);
}

std::string_view NlSource::take_bytes(std::size_t count) {
  if (count > unread_.size()) fail("the file ends within a segment; is it truncated?");
  const std::string_view bytes = unread_.substr(0, count);
  unread_.remove_prefix(count);
  return bytes;
}

std::uint64_t NlSource::take_bits(int bytes) {
  const std::string_view taken = take_bytes(bytes);
  std::uint64_t bits = 0;
  for (int k = 0; k < bytes; ++k) {
    bits = bits << 8 | static_cast<unsigned char>(taken[big_endian_ ? k : bytes - 1 - k]);
  }
  return bits;
}

char NlSource::letter() {
  const char first = binary_ ? take_bytes(1)[0] : line_[0];
  if (!binary_) line_.remove_prefix(1);
  if (!is_letter(first) && !is_digit(first)) fail("expected a letter or a digit");
  return first;
}

std::int64_t NlSource::integer(int bytes) {
  if (binary_) {
    const int unused = 64 - 8 * bytes;
    return static_cast<std::int64_t>(take_bits(bytes) << unused) >> unused;
  }
  const double value = real();
  if (value != std::floor(value) || std::abs(value) > kLargestNlInteger) {
    fail(fmt::format("expected an integer, found {}", value));
  }
  return static_cast<std::int64_t>(value);
}

Index NlSource::index(std::int64_t end, std::string_view what) {
  const std::int64_t value = integer();
  if (value < 0 || value >= end || value > std::numeric_limits<Index>::max()) {
    fail(fmt::format("{} {} is out of range", what, value));
  }
  return static_cast<Index>(value);
}

double NlSource::bound() {
  const double value = binary_ ? std::bit_cast<double>(take_bits(8)) : read_number(input_, word());
  if (std::isnan(value)) fail("a number is NaN");
  return value;
}

double NlSource::real() {
  const double value = bound();
  if (std::isinf(value)) fail("a number is infinite, which only a bound may be");
  return value;
}

std::string_view NlSource::name() {
  return binary_ ? take_bytes(index(std::ssize(unread_), "name length")) : word();
}

void NlSource::fail(std::string_view cause) const {
  if (!binary_) input_.fail("{}", cause);
  input_.fail("at byte {}: {}", content_.size() - unread_.size(), cause);
}

}  // namespace dikin::io
