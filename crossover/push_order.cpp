#include "crossover/push_order.hpp"

#include <algorithm>
#include <random>

namespace dikin {
namespace {

constexpr std::size_t kRunLength = 32;

}  // namespace

std::vector<Index> scattered(std::span<const Index> variables) {
  std::vector<std::span<const Index>> runs;
  for (std::size_t k = 0; k < variables.size(); k += kRunLength) {
    runs.push_back(variables.subspan(k, std::min(kRunLength, variables.size() - k)));
  }
  std::ranges::shuffle(runs, std::minstd_rand());
  std::vector<Index> order;
  order.reserve(variables.size());
  for (const auto run : runs) order.insert(order.end(), run.begin(), run.end());
  return order;
}

}  // namespace dikin
