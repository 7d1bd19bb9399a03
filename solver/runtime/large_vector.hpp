#pragma once

#include <cstddef>
#include <cstdlib>
#include <new>
#include <vector>

namespace dikin {

/// Memory for std::free(), aligned to a cache line and on huge pages if it is large. Touching
/// ordinary pages for the first time can cost more than filling them. Throws std::bad_alloc.
void* allocate_pages(std::size_t bytes);

template <class T>
struct PageAllocator {
  using value_type = T;

  PageAllocator() = default;
  template <class Other>
  explicit PageAllocator(const PageAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_pages(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t /*count*/) { std::free(memory); }
  template <class Item>
  void construct(Item* place) {
    ::new (static_cast<void*>(place)) Item;
  }
  bool operator==(const PageAllocator&) const = default;
};

/// A vector for big work arrays. Unlike std::vector, it leaves new numbers uninitialised.
template <class T>
using LargeVector = std::vector<T, PageAllocator<T>>;

}  // namespace dikin
