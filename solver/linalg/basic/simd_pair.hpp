#pragma once

#include <cstring>
#include <limits>

namespace dikin {

/// Two doubles in a register that every 64-bit processor has.
using SimdPair = double __attribute__((vector_size(16)));

inline SimdPair load(const double* from) {
  SimdPair pair;
  std::memcpy(&pair, from, sizeof pair);
  return pair;
}

inline void store(double* to, SimdPair pair) {
  std::memcpy(to, &pair, sizeof pair);
}

inline SimdPair larger(SimdPair a, SimdPair b) {
  return a > b ? a : b;
}

inline SimdPair smaller(SimdPair a, SimdPair b) {
  return a < b ? a : b;
}

inline SimdPair within(SimdPair value, SimdPair lower, SimdPair upper) {
  return smaller(larger(value, lower), upper);
}

inline SimdPair magnitude(SimdPair value) {
  return larger(value, -value);
}

/// All ones in each lane that is finite, for the conditional operator.
inline auto finite_lanes(SimdPair value) {
  return magnitude(value) <= std::numeric_limits<double>::max();
}

/// With 0 for an infinite lane.
inline SimdPair finite_part(SimdPair value) {
  return finite_lanes(value) ? value : SimdPair{};
}

}  // namespace dikin
