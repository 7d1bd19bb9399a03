#pragma once

#include <span>
#include <vector>

#include "solver/linalg/factor/ordering/graph.hpp"

namespace dikin::factor {

/// The shape of a Cholesky factor, with its columns numbered in a postorder of the tree.
struct EliminationTree {
  std::vector<Index> vertex;  ///< The vertex that each column eliminates.
  std::vector<Index> parent;  ///< -1 at a root.
  std::vector<Index> count;   ///< The nonzeros of each column, with its diagonal.
};

/// The tree of eliminating the vertices in `order`, in time almost linear in the graph's size.
EliminationTree elimination_tree(const Graph& graph, std::span<const Index> order);

/// The place of each node in a postorder that keeps siblings in their order.
/// Every parent must be numbered above its children.
std::vector<Index> postorder_places(std::span<const Index> parent);

}  // namespace dikin::factor
