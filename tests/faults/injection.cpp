#include "tests/faults/injection.hpp"

#include <dlfcn.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cerrno>
#include <cstdlib>
#include <fstream>
#include <new>

namespace dikin::testing {

constinit Fault allocation_fault;
constinit Fault thread_fault;

void Fault::arm(std::int64_t successes, bool lasting) {
  lasting_ = lasting;
  calls_ = 0;
  first_ = successes;
}

std::int64_t Fault::disarm() {
  first_ = -1;
  return calls_;
}

bool Fault::strikes() {
  const std::int64_t call = calls_++;
  const std::int64_t first = first_;
  return first >= 0 && (lasting_ ? call >= first : call == first);
}

void limit_address_space(double spare) {
  rlim_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  const rlim_t bytes = pages * sysconf(_SC_PAGESIZE) + static_cast<rlim_t>(spare);
  const rlimit limit{bytes, bytes};
  setrlimit(RLIMIT_AS, &limit);
}

}  // namespace dikin::testing

void* operator new(std::size_t bytes, const std::nothrow_t& /*tag*/) noexcept {
  return dikin::testing::allocation_fault.strikes() ? nullptr : std::malloc(bytes > 0 ? bytes : 1);
}
void* operator new(std::size_t bytes) {
  void* memory = operator new(bytes, std::nothrow);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void operator delete(void* memory) noexcept {
  std::free(memory);
}
void operator delete(void* memory, std::size_t /*bytes*/) noexcept {
  std::free(memory);
}

/// Clang links a sanitizer's runtime into the program, where its own version has this other name.
extern "C" [[gnu::weak]] decltype(pthread_create) __interceptor_pthread_create;

extern "C" int pthread_create(pthread_t* thread, const pthread_attr_t* attributes,
                              void* (*body)(void*), void* argument) noexcept {
  if (dikin::testing::thread_fault.strikes()) return EAGAIN;
  auto* create = &__interceptor_pthread_create;
  if (create == nullptr) {
    create = reinterpret_cast<decltype(create)>(dlsym(RTLD_NEXT, "pthread_create"));
  }
  return create(thread, attributes, body, argument);
}
