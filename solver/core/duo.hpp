#pragma once

#include <cstring>
#include <limits>

namespace dikin {

/// Two doubles in a register that every 64-bit processor has.
using Duo = double __attribute__((vector_size(16)));

inline Duo load(const double* from) {
  Duo duo;
  std::memcpy(&duo, from, sizeof duo);
  return duo;
}

inline void store(double* to, Duo duo) {
  std::memcpy(to, &duo, sizeof duo);
}

inline Duo larger(Duo a, Duo b) {
  return a > b ? a : b;
}

inline Duo smaller(Duo a, Duo b) {
  return a < b ? a : b;
}

inline Duo within(Duo value, Duo lower, Duo upper) {
  return smaller(larger(value, lower), upper);
}

inline Duo magnitude(Duo value) {
  return larger(value, -value);
}

/// All ones in each lane that is finite, for the conditional operator.
inline auto finite_lanes(Duo value) {
  return magnitude(value) <= std::numeric_limits<double>::max();
}

/// With 0 for an infinite lane.
inline Duo finite_part(Duo value) {
  return finite_lanes(value) ? value : Duo{};
}

}  // namespace dikin
