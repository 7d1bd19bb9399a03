#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "io/text/text_input.hpp"

namespace dikin::io {

/// The fields of one MPS line that are not blank.
class Fields {
 public:
  /// Free format: the blank-separated words.
  static Fields from_words(std::string_view line);
  /// Fixed format, whose names may hold spaces. Absent if the line does not keep to its columns.
  static std::optional<Fields> from_columns(std::string_view line);

  /// No valid line has more than six fields, and counting stops at seven.
  [[nodiscard]] int size() const { return size_; }
  std::string_view operator[](int k) const { return fields_[k]; }

 private:
  std::array<std::string_view, 7> fields_;
  int size_ = 0;
};

/// The line up to the first word, other than the first, that begins with '$'.
std::string_view without_dollar_comment(std::string_view line);

/// The line without a comment of either kind.
std::string_view without_mps_comment(std::string_view line);

/// Tells free from fixed format, and comments from names, by which reading makes sense. Free format
/// goes first until a line has needed the fixed one.
class FieldSplitter {
 public:
  explicit FieldSplitter(bool fixed_first = false) : fixed_(fixed_first) {}

  /// Calls `accept(fields)` on readings of `line` until one call returns. To turn a reading down,
  /// `accept` throws InputError without having changed anything. If all are turned down, the first
  /// error is passed on.
  template <class Accept>
  void split(std::string_view line, Accept accept) {
    const std::optional<Fields> columns = fixed_ ? Fields::from_columns(line) : std::nullopt;
    try {
      accept(columns ? *columns : Fields::from_words(line));
    } catch (const InputError&) {
      if (columns && accepted(Fields::from_words(line), accept)) return;
      const std::string_view bare = without_dollar_comment(line);
      if (accepted(Fields::from_words(bare), accept)) return;
      if (!accepted(Fields::from_columns(line), accept) &&
          !accepted(Fields::from_columns(bare), accept)) {
        throw;
      }
      fixed_ = true;
    }
  }

 private:
  template <class Accept>
  static bool accepted(const std::optional<Fields>& fields, Accept accept) {
    try {
      if (fields) accept(*fields);
      return fields.has_value();
    } catch (const InputError&) {
      return false;
    }
  }

  bool fixed_;
};

}  // namespace dikin::io
