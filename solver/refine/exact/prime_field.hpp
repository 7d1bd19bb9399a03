#pragma once

#include <cstdint>

namespace dikin {

/// Arithmetic modulo an odd prime p < 2^63, with Montgomery's (1985) multiplication. A factor is a
/// residue times R = 2^64. The product of a factor and a residue is a residue, and that of two
/// factors is a factor.
class PrimeField {
 public:
  using Word = std::uint64_t;

  explicit PrimeField(Word prime) : prime_(prime), inverse_(prime) {
    // Each Newton step doubles the correct bits of p^-1 modulo R, and p itself has three.
    for (int step = 0; step < 5; ++step) inverse_ *= 2 - prime * inverse_;
  }

  [[nodiscard]] Word prime() const { return prime_; }
  [[nodiscard]] Word factor(Word residue) const {
    return static_cast<Word>((Wide{residue} << 64) % prime_);
  }
  [[nodiscard]] Word subtract(Word a, Word b) const { return a - b + (a < b ? prime_ : 0); }
  /// ab / R.
  [[nodiscard]] Word multiply(Word a, Word b) const {
    const Wide product = Wide{a} * b;
    const Word quotient = static_cast<Word>(product) * inverse_;
    return subtract(static_cast<Word>(product >> 64),
                    static_cast<Word>((Wide{quotient} * prime_) >> 64));
  }
  /// The reciprocal of a nonzero factor, by Fermat's little theorem.
  [[nodiscard]] Word invert(Word a) const {
    Word result = factor(1);
    for (Word exponent = prime_ - 2; exponent > 0; exponent /= 2) {
      if (exponent % 2 == 1) result = multiply(result, a);
      a = multiply(a, a);
    }
    return result;
  }

 private:
  using Wide = __uint128_t;

  Word prime_;
  Word inverse_;
};

}  // namespace dikin
