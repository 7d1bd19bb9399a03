#pragma once

#include <string>
#include <string_view>

#include "dikin/model.hpp"

namespace dikin::io {

/// What the opening comments of a file say about the program that wrote it, where that changes
/// how its names are read.
class Origin {
 public:
  enum class Writer { other, gurobi, copt };

  /// The comment by which Gurobi's LP files are known.
  static constexpr std::string_view kGurobiComment = "LP format - for model browsing";

  /// `comment` is the text after the comment's mark.
  void read_comment(std::string_view comment);

  [[nodiscard]] Writer writer() const { return writer_; }
  /// Gurobi and COPT put blanks around every token of an LP file, and anything in a name.
  [[nodiscard]] bool ends_names_at_blanks() const { return writer_ != Writer::other; }

  /// Xpress announces an escape character, such as @. It then writes "@2D" for the byte 0x2D, and
  /// "@_" before a name that could pass for a number or a keyword.
  [[nodiscard]] std::string unescaped(std::string_view name) const;
  void unescape_names(Model& model) const;

 private:
  Writer writer_ = Writer::other;
  char escape_ = '\0';
};

}  // namespace dikin::io
