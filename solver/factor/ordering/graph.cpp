#include "solver/factor/ordering/graph.hpp"

#include <numeric>

namespace dikin::factor {

Graph Graph::of(const SparseMatrix& lower) {
  Graph graph;
  graph.start.assign(lower.columns + 1, 0);
  for (Index j = 0; j < lower.columns; ++j) {
    graph.start[j + 1] += lower.length(j) - 1;
    for (Offset p = lower.start[j] + 1; p < lower.start[j + 1]; ++p) {
      ++graph.start[lower.index[p] + 1];
    }
  }
  std::partial_sum(graph.start.begin(), graph.start.end(), graph.start.begin());
  graph.neighbour.resize(graph.arcs());
  std::vector<Offset> next(graph.start.begin(), graph.start.end() - 1);
  for (Index j = 0; j < lower.columns; ++j) {
    Offset own = next[j];
    for (Offset p = lower.start[j] + 1; p < lower.start[j + 1]; ++p) {
      graph.neighbour[own++] = lower.index[p];
      graph.neighbour[next[lower.index[p]]++] = j;
    }
  }
  return graph;
}

std::vector<Index> inverse_permutation(std::span<const Index> permutation) {
  std::vector<Index> inverse(permutation.size());
  for (Index k = 0; k < std::ssize(permutation); ++k) inverse[permutation[k]] = k;
  return inverse;
}

}  // namespace dikin::factor
