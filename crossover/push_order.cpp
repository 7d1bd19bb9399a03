#include "crossover/push_order.hpp"

#include <algorithm>
#include <random>
#include <utility>

namespace dikin {
namespace {

constexpr std::size_t kRunLength = 32;

}  // namespace

std::vector<Index> in_push_order(std::span<const Index> variables,
                                 const std::function<Index(Index)>& length_of) {
  std::vector<std::span<const Index>> runs;
  for (std::size_t k = 0; k < variables.size(); k += kRunLength) {
    runs.push_back(variables.subspan(k, std::min(kRunLength, variables.size() - k)));
  }
  std::ranges::shuffle(runs, std::minstd_rand());
  std::vector<std::pair<Index, Index>> measured;
  measured.reserve(variables.size());
  for (const auto run : runs) {
    for (const Index j : run) measured.emplace_back(length_of(j), j);
  }
  std::ranges::stable_sort(measured, {}, &std::pair<Index, Index>::first);
  std::vector<Index> order;
  order.reserve(variables.size());
  for (const auto& entry : measured) order.push_back(entry.second);
  return order;
}

}  // namespace dikin
