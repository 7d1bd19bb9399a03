#pragma once

#include <deque>
#include <functional>
#include <string>

#include "dikin/sparse_matrix.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

/// The entries of a matrix in the order of the file, each with its line.
class EntryList {
 public:
  struct Entry {
    Index row;
    Index column;
    double value;
    LineNumber line;
  };
  /// Says which entry is meant, for an error message.
  using Describe = std::function<std::string(const Entry&)>;

  void add(const Entry& entry) { entries_.push_back(entry); }
  [[nodiscard]] const std::deque<Entry>& entries() const { return entries_; }

  /// The matrix without its zeros. A repeated entry is an error that names both lines, because
  /// solvers disagree on whether it replaces the first or adds to it.
  [[nodiscard]] SparseMatrix assemble(Index rows, Index columns, const TextInput& input,
                                      const Describe& describe) const;

 private:
  [[noreturn]] void fail_repeated(Index row, Index column, const TextInput& input,
                                  const Describe& describe) const;

  std::deque<Entry> entries_;  ///< Grows without copying.
};

}  // namespace dikin::io
