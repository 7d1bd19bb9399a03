#include "io/text/name_table.hpp"

#include <limits>

#include "io/text/words.hpp"

namespace dikin::io {

void require_valid_length(std::string_view name, const TextInput& input, const char* kind) {
  if (name.size() > kMaxNameBytes) {
    input.fail("the {} name {} exceeds the limit of {} bytes", kind, quote(name), kMaxNameBytes);
  }
}

std::pair<Index, bool> NameTable::insert(std::string_view name) {
  const std::uint32_t code = hash(name);
  Slot& slot = slots_[locate(name, code)];
  if (slot.index >= 0) return {slot.index, false};
  names_.emplace_back(name);
  slot = {code, size() - 1};
  if (2 * names_.size() > slots_.size()) grow();
  return {size() - 1, true};
}

std::pair<Index, bool> NameTable::insert(std::string_view name, const TextInput& input,
                                         const char* kind) {
  require_valid_length(name, input, kind);
  if (size() == std::numeric_limits<Index>::max() && !find(name)) {
    input.fail("the model exceeds the limit of {} {}s", size(), kind);
  }
  return insert(name);
}

void NameTable::grow() {
  const std::vector<Slot> old = std::exchange(slots_, std::vector<Slot>(2 * slots_.size()));
  const std::size_t mask = slots_.size() - 1;
  for (const Slot& slot : old) {
    if (slot.index < 0) continue;
    std::size_t k = slot.hash & mask;
    while (slots_[k].index >= 0) k = (k + 1) & mask;
    slots_[k] = slot;
  }
}

}  // namespace dikin::io
