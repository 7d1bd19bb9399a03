#include "solver/runtime/system/gmp_memory.hpp"

#include <dlfcn.h>
#include <gmp.h>

#include <cstdlib>
#include <mutex>
#include <new>

extern "C" void* __gmp_default_allocate(std::size_t bytes);  // Exported, but in no public header.

namespace dikin {
namespace {

// These use malloc() as GMP's own do, so a block may pass from either set to the other.
//
// mpz_mul() gives its result the new size before it asks for the new block. If that fails, the
// number still points to the block that it has just freed, or to GMP's static zero. Its destructor
// is known by the size, and must free neither.
struct GmpHistory {
  void* last_freed = nullptr;
  void* stale = nullptr;
  std::size_t refused_bytes = 0;
};
thread_local GmpHistory gmp_history;

bool is_static(const void* address) {
  Dl_info image;
  return dladdr(address, &image) != 0;
}

void* allocate_for_gmp(std::size_t bytes) {
  void* block = std::malloc(bytes);
  gmp_history =
      block != nullptr ? GmpHistory{} : GmpHistory{nullptr, gmp_history.last_freed, bytes};
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void* reallocate_for_gmp(void* old, std::size_t /*old_bytes*/, std::size_t bytes) {
  void* block = std::realloc(old, bytes);
  if (block == nullptr) throw std::bad_alloc();
  return block;
}

void free_for_gmp(void* block, std::size_t bytes) {
  if (bytes == gmp_history.refused_bytes && (block == gmp_history.stale || is_static(block)))
    return;
  gmp_history.last_freed = block;
  std::free(block);
}

bool gmp_allocates_with(void* (*function)(std::size_t)) {
  void* (*present)(std::size_t) = nullptr;
  mp_get_memory_functions(&present, nullptr, nullptr);
  return present == function;
}

std::mutex gmp_mutex;
int gmp_users = 0;

}  // namespace

GmpThrows::GmpThrows() {
  const std::lock_guard lock(gmp_mutex);
  if (gmp_users++ == 0 && gmp_allocates_with(__gmp_default_allocate)) {
    mp_set_memory_functions(allocate_for_gmp, reallocate_for_gmp, free_for_gmp);
  }
}

GmpThrows::~GmpThrows() {
  const std::lock_guard lock(gmp_mutex);
  if (--gmp_users == 0 && gmp_allocates_with(allocate_for_gmp)) {
    mp_set_memory_functions(nullptr, nullptr, nullptr);
  }
}

}  // namespace dikin
