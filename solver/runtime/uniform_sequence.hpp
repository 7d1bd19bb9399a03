#pragma once

#include <cstdint>
#include <random>

namespace dikin {

/// Numbers that are uniform in [0, 1), and the same in every run and on every platform. The C++
/// standard fixes what an engine returns, but not what a distribution makes of it.
class UniformSequence {
 public:
  double next() { return static_cast<double>(engine_() >> 40) * 0x1p-24; }

 private:
  /// Knuth's MMIX generator, of which only the high bits are good.
  std::linear_congruential_engine<std::uint64_t, 6364136223846793005U, 1442695040888963407U, 0>
      engine_{0};
};

}  // namespace dikin
