#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "io/text/text_input.hpp"

namespace dikin::io {

inline constexpr std::size_t kMaxNameBytes = 4096;

/// Fails on the current line of `input` for a longer name. `kind` says what it names.
void require_valid_length(std::string_view name, const TextInput& input, const char* kind);

/// Numbers distinct names in the order of their arrival. Looking names up is most of a reader's
/// work, so the table is flat (open addressing) and allocates nothing for a name beside its text.
/// With tsl::ordered_set or tsl::robin_set in its place, a large file takes a tenth longer to read.
class NameTable {
 public:
  [[nodiscard]] std::optional<Index> find(std::string_view name) const {
    const Index index = slots_[locate(name, hash(name))].index;
    return index < 0 ? std::nullopt : std::optional(index);
  }

  /// The name's number, and whether it is new.
  std::pair<Index, bool> insert(std::string_view name);
  /// The same for a name on the current line of `input`, which must be within the limits on
  /// length and count. `kind` is "row" or "column".
  std::pair<Index, bool> insert(std::string_view name, const TextInput& input, const char* kind);

  [[nodiscard]] Index size() const { return static_cast<Index>(names_.size()); }
  const std::string& operator[](Index index) const { return names_[index]; }
  std::vector<std::string> release() && { return std::move(names_); }

 private:
  struct Slot {
    std::uint32_t hash = 0;
    Index index = -1;
  };

  /// Names that differ in their last character alone get neighbouring slots. Files mostly number
  /// their names and use them in runs, which then share a cache line or two.
  static std::uint32_t hash(std::string_view name) {
    if (name.empty()) return 0;
    const auto last = static_cast<unsigned char>(name.back());
    name.remove_suffix(1);
    return static_cast<std::uint32_t>(std::hash<std::string_view>()(name)) + 2U * last;
  }

  /// The slot that holds the name, or the empty one where it belongs.
  [[nodiscard]] std::size_t locate(std::string_view name, std::uint32_t code) const {
    const std::size_t mask = slots_.size() - 1;
    std::size_t k = code & mask;
    while (slots_[k].index >= 0 && (slots_[k].hash != code || names_[slots_[k].index] != name)) {
      k = (k + 1) & mask;
    }
    return k;
  }

  void grow();

  std::vector<std::string> names_;
  std::vector<Slot> slots_ = std::vector<Slot>(16);  ///< A power of two, at most half full.
};

}  // namespace dikin::io
