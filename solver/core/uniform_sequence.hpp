#pragma once

#include <cstdint>

namespace dikin {

/// Numbers that are uniform in [0, 1), and the same in every run and on every platform.
class UniformSequence {
 public:
  double next() {
    // Knuth's MMIX generator, of which only the high bits are good.
    state_ = state_ * 6364136223846793005U + 1442695040888963407U;
    return static_cast<double>(state_ >> 40) * 0x1p-24;
  }

 private:
  std::uint64_t state_ = 0;
};

}  // namespace dikin
