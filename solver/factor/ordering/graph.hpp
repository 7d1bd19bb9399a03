#pragma once

#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin::factor {

/// An undirected graph without loops; each edge is listed at both of its ends.
struct Graph {
  std::vector<Offset> start = {0};
  std::vector<Index> neighbour;

  /// The graph of the symmetric matrix with this lower triangle.
  static Graph of(const SparseMatrix& lower);

  [[nodiscard]] Index vertices() const { return static_cast<Index>(start.size()) - 1; }
  [[nodiscard]] Offset arcs() const { return start.back(); }
  [[nodiscard]] std::span<const Index> around(Index vertex) const {
    return {neighbour.data() + start[vertex], neighbour.data() + start[vertex + 1]};
  }
};

std::vector<Index> inverse_permutation(std::span<const Index> permutation);

}  // namespace dikin::factor
