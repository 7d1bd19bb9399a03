#include "solver/refine/exact/reconstruction.hpp"

#include <utility>

namespace dikin {
namespace {

/// A fraction counts only if it is this many bits shorter than the digits could determine. One
/// random residue in 2^kSpareBits passes.
constexpr unsigned long kSpareBits = 24;

/// The d that makes d * residue congruent to a number of at most `bound`, by Euclid's algorithm.
mpz_class find_denominator(mpz_class residue, mpz_class modulus, const mpz_class& bound,
                           const Context& context) {
  mpz_class previous = 0;
  mpz_class cofactor = 1;
  mpz_class quotient;
  while (residue > bound) {
    context.throw_if_stopped();
    mpz_tdiv_qr(quotient.get_mpz_t(), modulus.get_mpz_t(), modulus.get_mpz_t(),
                residue.get_mpz_t());
    mpz_addmul(previous.get_mpz_t(), quotient.get_mpz_t(), cofactor.get_mpz_t());
    modulus.swap(residue);
    previous.swap(cofactor);
  }
  return cofactor;
}

/// Reduces `value` to the residue of least magnitude.
void centre(mpz_class& value, const mpz_class& modulus) {
  mpz_mod(value.get_mpz_t(), value.get_mpz_t(), modulus.get_mpz_t());
  if (2 * value > modulus) value -= modulus;
}

}  // namespace

void PadicExpansion::append(std::vector<std::uint64_t> digits) {
  digits_.push_back(std::move(digits));
  if (length() > std::size_t{1} << (powers_.size() - 1)) {
    mpz_class square = powers_.back() * powers_.back();
    powers_.push_back(std::move(square));
  }
}

mpz_class PadicExpansion::assemble(std::size_t entry, std::size_t first, std::size_t level) const {
  if (level == 0) return digits_[first][entry];
  mpz_class low = assemble(entry, first, level - 1);
  if (const std::size_t middle = first + (std::size_t{1} << (level - 1)); middle < length()) {
    const mpz_class high = assemble(entry, middle, level - 1);
    mpz_addmul(low.get_mpz_t(), high.get_mpz_t(), powers_[level - 1].get_mpz_t());
  }
  return low;
}

std::optional<RationalVector> PadicExpansion::reconstruct(const Context& context) {
  mpz_class modulus;
  mpz_pow_ui(modulus.get_mpz_t(), powers_.front().get_mpz_t(), length());
  const mpz_class bound = sqrt(modulus >> kSpareBits);

  // The entries share most of their denominator. Once it is multiplied in, Euclid's algorithm has
  // only the few new factors to find.
  const std::size_t size = digits_.front().size();
  RationalVector x{std::vector<mpz_class>(size), 1};
  std::vector<mpz_class> denominators = {1};
  std::vector<std::size_t> denominator_of(size);
  for (std::size_t count = 0; count < size; ++count) {
    context.throw_if_stopped();
    const std::size_t k = (hardest_ + count) % size;
    mpz_class& numerator = x.numerator[k];
    numerator = assemble(k, 0, powers_.size() - 1) * x.denominator;
    centre(numerator, modulus);
    if (abs(numerator) > bound) {
      const mpz_class factor = find_denominator(abs(numerator), modulus, bound, context);
      x.denominator *= factor;
      if (x.denominator > bound) {
        hardest_ = k;
        return std::nullopt;
      }
      denominators.push_back(x.denominator);
      numerator *= factor;
      centre(numerator, modulus);
    }
    denominator_of[k] = denominators.size() - 1;
  }
  for (mpz_class& denominator : denominators) denominator = x.denominator / denominator;
  for (std::size_t k = 0; k < size; ++k) {
    context.throw_if_stopped();
    x.numerator[k] *= denominators[denominator_of[k]];
  }
  return x;
}

}  // namespace dikin
