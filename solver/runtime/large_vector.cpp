#include "solver/runtime/large_vector.hpp"

#include <algorithm>

#include "solver/runtime/system/platform.hpp"

namespace dikin {

void* allocate_pages(std::size_t bytes) {
  constexpr std::size_t kLineBytes = 64;
  constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;
  const bool huge = bytes >= kHugePageBytes;
  const std::size_t unit = huge ? kHugePageBytes : kLineBytes;
  const std::size_t rounded = (std::max<std::size_t>(bytes, 1) + unit - 1) / unit * unit;
  void* memory = std::aligned_alloc(unit, rounded);
  if (memory == nullptr) throw std::bad_alloc();
  // A huge page for the remainder would be cleared, and mostly lie unused.
  if (huge) prefer_huge_pages(memory, bytes / unit * unit);
  return memory;
}

}  // namespace dikin
