#include "solver/linalg/basic/double_double.hpp"

#include <gmpxx.h>
#include <gtest/gtest.h>

#include <limits>
#include <random>

namespace dikin {
namespace {

mpq_class exactly(DoubleDouble value) {
  return mpq_class(value.high) + mpq_class(value.low);
}

TEST(DoubleDouble, AgreesWithRationalsToAHundredBits) {
  std::mt19937_64 random(1);
  std::uniform_real_distribution<double> uniform(-1, 1);
  const auto draw = [&] {
    return DoubleDouble::product(std::ldexp(uniform(random), static_cast<int>(random() % 40)),
                                 uniform(random));
  };
  const auto expect_close = [](DoubleDouble found, const mpq_class& truth) {
    EXPECT_LE(mpq_class(abs(exactly(found) - truth)), mpq_class(0x1p-100 * abs(truth)));
  };
  for (int k = 0; k < 1000; ++k) {
    const DoubleDouble a = draw();
    const DoubleDouble b = k % 4 == 0 ? a + 0x1p-70 * uniform(random) : draw();
    expect_close(a + b, exactly(a) + exactly(b));
    expect_close(a - b, exactly(a) - exactly(b));
    expect_close(a * b, exactly(a) * exactly(b));
    expect_close(a / b, exactly(a) / exactly(b));
    EXPECT_EQ(a < b, exactly(a) < exactly(b));
  }
}

TEST(DoubleDouble, KeepsInfinities) {
  const DoubleDouble infinity = std::numeric_limits<double>::infinity();
  const DoubleDouble third = DoubleDouble(1) / 3;
  EXPECT_EQ(infinity - third, infinity);
  EXPECT_EQ(-third * infinity, -infinity);
  EXPECT_EQ(infinity / third, infinity);
  EXPECT_EQ(third / infinity, 0);
}

}  // namespace
}  // namespace dikin
