#pragma once

#include <string>
#include <vector>

namespace dikin::cli {

struct TableColumn {
  std::string title;
  bool numeric = false;  ///< Otherwise its cells may be a user's text.
};

struct Table {
  std::vector<TableColumn> columns;
  std::vector<std::vector<std::string>> rows;

  /// For a terminal: text to the left, numbers to the right.
  [[nodiscard]] std::string aligned() const;
  /// RFC 4180 with LF line ends. Text that a spreadsheet would run as a formula gets a leading
  /// apostrophe.
  [[nodiscard]] std::string csv() const;
};

}  // namespace dikin::cli
