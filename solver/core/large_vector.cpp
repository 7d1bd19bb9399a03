#include "solver/core/large_vector.hpp"

#include <sys/mman.h>

#include <algorithm>

namespace dikin {

void* allocate_pages(std::size_t bytes) {
  constexpr std::size_t kLineBytes = 64;
  constexpr std::size_t kHugePageBytes = std::size_t{2} << 20;
  const bool huge = bytes >= kHugePageBytes;
  const std::size_t unit = huge ? kHugePageBytes : kLineBytes;
  const std::size_t rounded = (std::max<std::size_t>(bytes, 1) + unit - 1) / unit * unit;
  void* memory = std::aligned_alloc(unit, rounded);
  if (memory == nullptr) throw std::bad_alloc();
#ifdef MADV_HUGEPAGE
  if (huge) madvise(memory, rounded, MADV_HUGEPAGE);
#endif
  return memory;
}

}  // namespace dikin
