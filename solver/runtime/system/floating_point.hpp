#pragma once

#include <cfenv>

namespace dikin {

/// While it lives, this thread and those that it starts compute in the default environment: no
/// traps, rounding to nearest, and subnormal numbers. Infinite bounds make invalid operations
/// routine, and the error-free sums rely on the other two. The host's settings and flags come back
/// afterwards. Each public function that computes holds one.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint() {
    std::fegetenv(&hosts_);
    std::fesetenv(FE_DFL_ENV);
  }
  ~DefaultFloatingPoint() { std::fesetenv(&hosts_); }
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;

 private:
  std::fenv_t hosts_{};
};

}  // namespace dikin
