#include "solver/transform/presolve/parallel_lines.hpp"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "solver/linalg/basic/blocks.hpp"

namespace dikin::presolving {
namespace {

/// The relative difference up to which two entries count as proportional.
constexpr double kProportional = 1e-12;

std::uint32_t scramble(std::uint32_t bits) {
  constexpr std::uint64_t kGoldenRatio = 0x9e3779b97f4a7c15;
  const std::uint64_t once = (bits + std::uint64_t{1}) * kGoldenRatio;
  return static_cast<std::uint32_t>(((once ^ (once >> 32)) * kGoldenRatio) >> 32);
}

/// Depends neither on the order of the entries nor on their common scale. Rounding to float
/// removes the noise of the summation.
std::uint32_t fingerprint(Line line) {
  std::uint32_t pattern = 0;
  double weighted = 0;
  double total = 0;
  for (const Entry& entry : line) {
    const std::uint32_t weight = scramble(entry.index);
    pattern += weight;
    weighted += entry.value * weight;
    total += std::abs(entry.value);
  }
  return scramble(pattern +
                  std::bit_cast<std::uint32_t>(static_cast<float>(std::abs(weighted) / total)));
}

/// The ratio of `line` to `leader`, or zero if they are not proportional.
double ratio_of(Line line, Line leader, std::vector<double>& scattered) {
  if (line.size() != leader.size()) return 0;
  for (const Entry& entry : leader) scattered[entry.index] = entry.value;
  const double first = scattered[line.front().index];
  const double ratio = first == 0 ? 0 : line.front().value / first;
  const bool proportional = std::all_of(line.begin(), line.end(), [&](const Entry& entry) {
    return cancelling_sum(entry.value, -ratio * scattered[entry.index], kProportional) == 0;
  });
  for (const Entry& entry : leader) scattered[entry.index] = 0;
  return proportional ? ratio : 0;
}

}  // namespace

std::vector<Multiple> find_multiples(const Lines& lines, Index width, ThreadPool& pool) {
  struct Slot {
    std::uint32_t key = 0;
    Index line = -1;
  };
  // The keys come first, so that the misses of the table below can overlap.
  std::vector<Slot> keyed;
  keyed.reserve(lines.count());
  Offset entries = 0;
  for (Index k = 0; k < lines.count(); ++k) {
    if (lines.size(k) > 0) keyed.push_back({0, k});
    entries += lines.size(k);
  }
  for_blocks(pool, {0, static_cast<Index>(keyed.size()), entries}, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) keyed[k].key = fingerprint(lines[keyed[k].line]);
  });
  std::vector<Slot> table(std::bit_ceil(keyed.size() * 3 / 2 + 1));
  const size_t mask = table.size() - 1;
  std::vector<double> scattered(width);
  std::vector<Multiple> multiples;
  for (const Slot& item : keyed) {
    size_t place = item.key & mask;
    while (table[place].line >= 0 && table[place].key != item.key) place = (place + 1) & mask;
    const Index leader = table[place].line;
    // A key has one leader only: many lines that are nearly parallel must not be compared in pairs.
    const double ratio = leader < 0 ? 0 : ratio_of(lines[item.line], lines[leader], scattered);
    if (ratio != 0) {
      multiples.push_back({leader, item.line, ratio});
    } else {
      table[place] = item;
    }
  }
  std::stable_sort(multiples.begin(), multiples.end(),
                   [](const Multiple& a, const Multiple& b) { return a.leader < b.leader; });
  return multiples;
}

}  // namespace dikin::presolving
