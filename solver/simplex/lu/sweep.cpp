#include "solver/simplex/lu/sweep.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace dikin::inline DIKIN_PRECISION::lu {
namespace {

constexpr Index kWordBits = 64;
constexpr Index kWordsPerSkip = 4;

constexpr double kWorkPerNonzero = 14;
constexpr double kWorkPerMarkedEntry = 2.5;
constexpr double kWorkPerPlainEntry = 1.2;
constexpr double kWorkPerScannedSlot = 1.2;

/// One solve, with its arrays and counts in locals that the compiler can keep in registers.
template <bool Upwards, bool Scaled>
struct Pass {
  template <bool Marking>
  void visit(Index k) {
    const Real x = Scaled ? value[k] * scale[k] : value[k];
    value[k] = 0;
    if (abs(x) <= drop) return;
    found_slot[found] = k;
    found_value[found++] = x;
    const Lines::Line line = lines[k];
    entries += line.size;
    fresh_entries += line.fresh_size;
    const Index* targets = line_index + line.begin;
    const Real* factors = line_value + line.begin;
    for (Index p = 0; p < line.size; ++p) {
      const auto i = static_cast<std::uint32_t>(targets[p]);
      value[i] -= x * factors[p];
      if constexpr (Marking) marks[i / kWordBits] |= std::uint64_t{1} << (i % kWordBits);
    }
  }

  void visit_word(Index word) {
    while (marks[word] != 0) {
      const std::uint64_t bits = marks[word];
      const int bit = Upwards ? std::countr_zero(bits) : kWordBits - 1 - std::countl_zero(bits);
      marks[word] = bits ^ (std::uint64_t{1} << bit);
      visit<true>(word * kWordBits + bit);
    }
  }

  /// Goes on while marking has cost less than scanning the rest would. Returns the words left.
  Index visit_marked(Index words) {
    Index left = words;
    for (; left > 0; left -= kWordsPerSkip) {
      const Index first = Upwards ? words - left : left - kWordsPerSkip;
      if ((marks[first] | marks[first + 1] | marks[first + 2] | marks[first + 3]) == 0) continue;
      for (Index w = 0; w < kWordsPerSkip; ++w) {
        if (entries > Offset{left - w} * kWordBits) return left - w;
        visit_word(Upwards ? first + w : first + kWordsPerSkip - 1 - w);
      }
    }
    return 0;
  }

  void visit_all(Index begin, Index end) {
    for (Index n = begin; n < end; ++n) {
      const Index k = Upwards ? n : begin + end - 1 - n;
      if (value[k] != 0) visit<false>(k);
    }
  }

  Real* value;
  std::uint64_t* marks;
  const Lines::Line* lines;
  const Index* line_index;
  const Real* line_value;
  const Real* scale;
  double drop;
  Index* found_slot;
  Real* found_value;
  Index found = 0;
  Offset entries = 0;
  Offset fresh_entries = 0;
};

Index words_for(Index slots) {
  constexpr Index kGroup = kWordBits * kWordsPerSkip;
  return (slots + kGroup - 1) / kGroup * kWordsPerSkip;
}

}  // namespace

Real dot(const Packed& a, const Packed& b) {
  Real sum = 0;
  for (Index i = 0, k = 0; i < a.count && k < b.count;) {
    const Index gap = a.slot[i] - b.slot[k];
    if (gap == 0) sum += a.value[i] * b.value[k];
    i += gap <= 0 ? 1 : 0;
    k += gap >= 0 ? 1 : 0;
  }
  return sum;
}

void Sweep::resize(Index slots) {
  value_.resize(slots);
  marks_.resize(words_for(slots));
}

template <bool Upwards, bool Scaled>
void Sweep::solve(const Lines& factor, const Real* scale, double drop, Packed& solution) {
  Pass<Upwards, Scaled> pass{
      value_.data(), marks_.data(), factor.lines.data(),  factor.index.data(),  factor.value.data(),
      scale,         drop,          solution.slot.data(), solution.value.data()};
  const auto slots = static_cast<Index>(factor.lines.size());
  const Index words = words_for(slots);
  const bool dense = std::exchange(loaded_, 0) > slots / 4;
  const Index left = dense ? words : pass.visit_marked(words);
  const auto marked_entries = static_cast<double>(pass.entries);
  if (left > 0) {
    const Index first = Upwards ? words - left : 0;
    std::fill_n(marks_.begin() + first, left, 0);
    pass.visit_all(first * kWordBits, std::min(slots, (first + left) * kWordBits));
  }
  solution.count = pass.found;

  const auto entries = static_cast<double>(pass.entries);
  const double spent = kWorkPerNonzero * pass.found + kWorkPerMarkedEntry * marked_entries +
                       kWorkPerPlainEntry * (entries - marked_entries);
  work += 30 + spent + 0.4 * words + kWorkPerScannedSlot * std::min(slots, left * kWordBits);
  update_work += spent * (entries - static_cast<double>(pass.fresh_entries)) / (entries + 1);
}

template void Sweep::solve<true, false>(const Lines&, const Real*, double, Packed&);
template void Sweep::solve<false, false>(const Lines&, const Real*, double, Packed&);
template void Sweep::solve<true, true>(const Lines&, const Real*, double, Packed&);
template void Sweep::solve<false, true>(const Lines&, const Real*, double, Packed&);

}  // namespace dikin::inline DIKIN_PRECISION::lu
