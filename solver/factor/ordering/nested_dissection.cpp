#include <metis.h>

#include <array>
#include <limits>
#include <mutex>

#include "solver/factor/ordering/ordering.hpp"

namespace dikin::factor {

std::optional<std::vector<Index>> nested_dissection(const Graph& graph, Context& context) {
  if (graph.arcs() == 0 || graph.arcs() > std::numeric_limits<idx_t>::max()) return std::nullopt;
  context.throw_if_stopped();
  idx_t n = graph.vertices();
  std::vector<idx_t> start(graph.start.begin(), graph.start.end());
  std::vector<idx_t> neighbour(graph.neighbour.begin(), graph.neighbour.end());
  std::vector<idx_t> order(n);
  std::vector<idx_t> inverse(n);
  // METIS draws from the C library's one random sequence.
  static std::mutex mutex;
  const std::lock_guard lock(mutex);
  if (METIS_NodeND(&n, start.data(), neighbour.data(), nullptr, nullptr, order.data(),
                   inverse.data()) != METIS_OK) {
    return std::nullopt;
  }
  return std::vector<Index>(order.begin(), order.end());
}

}  // namespace dikin::factor
