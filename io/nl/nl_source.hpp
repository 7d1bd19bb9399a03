#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// What we use of the ten lines of text that open an .nl file.
struct NlHeader {
  std::vector<Index> options;   ///< AMPL wants them back in the solution file,
  std::string bound_tolerance;  ///< and this too, if it is there.
  Index columns = 0;
  Index rows = 0;
  Index objectives = 0;
  Offset matrix_entries = 0;
  Offset gradient_entries = 0;
  /// Integer columns come last within each class of columns: the ends and lengths of those runs.
  std::vector<std::pair<Index, Index>> integer_runs;
};

/// Whether a file that begins with `head` is in AMPL's .nl format.
bool is_nl(std::string_view head);

/// The items of an .nl file, which are the same in its text and its binary form. In text, a record
/// is a line.
class NlSource {
 public:
  /// Reads the header.
  explicit NlSource(TextInput& input);

  [[nodiscard]] const NlHeader& header() const { return header_; }

  /// Moves to the next record. False at the end of the file.
  bool try_record();
  NlSource& record();

  char letter();
  /// Of `bytes` bytes in the binary form.
  std::int64_t integer(int bytes = 4);
  /// An integer from 0 to below `end`.
  Index index(std::int64_t end, std::string_view what);
  /// May be infinite.
  double bound();
  double real();
  std::string_view name();

  [[noreturn]] void fail(std::string_view cause) const;

 private:
  void read_header();
  std::vector<Offset> header_counts(std::size_t least);
  std::string_view word();
  std::string_view take_bytes(std::size_t count);
  std::uint64_t take_bits(int bytes);

  TextInput& input_;
  NlHeader header_;
  std::string content_;      ///< All of a binary file.
  std::string_view unread_;  ///< Of `content_`.
  std::string header_line_;  ///< Of a binary file.
  std::string_view line_;    ///< The rest of the current record of text.
  bool binary_ = false;      ///< True only past the header.
  bool big_endian_ = false;
};

}  // namespace dikin::io
