#pragma once

#include <atomic>
#include <cstdint>

/// This program has its own operator new and pthread_create(), which fail on request.
namespace dikin::testing {

class Fault {
 public:
  /// Lets `successes` calls pass, and then fails one, or with `lasting` all.
  void arm(std::int64_t successes, bool lasting);
  /// Returns the number of calls since arm().
  std::int64_t disarm();
  bool strikes();

 private:
  std::atomic<std::int64_t> calls_ = 0;
  std::atomic<std::int64_t> first_ = -1;
  std::atomic<bool> lasting_ = false;
};

extern Fault allocation_fault;
extern Fault thread_fault;

/// Lowers this process's limit of address space to what it has mapped and `spare` bytes more.
void limit_address_space(double spare);

/// The sanitizers map terabytes, and end the process when they cannot.
#ifdef DIKIN_SANITIZED
inline constexpr bool kCanLimitAddressSpace = false;
#else
inline constexpr bool kCanLimitAddressSpace = true;
#endif

}  // namespace dikin::testing
