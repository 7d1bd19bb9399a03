#pragma once

#include <vector>

#include "solver/linalg/factor/analysis.hpp"
#include "solver/linalg/factor/kernels/kernels.hpp"

namespace dikin::factor {

/// The distance between the rows of a panel.
constexpr Index stride_for(Index width) {
  return width <= kNarrowWidth ? width : (width + kPack - 1) / kPack * kPack;
}

/// The columns of L gathered into panels, and renumbered so that each panel's are consecutive.
/// Every panel precedes its parent. The panels of small subtrees come first, in batches that do
/// not depend on each other; the top of the tree follows.
struct PanelTree {
  struct Node {
    Index width;
    Index below;   ///< At most this many rows lie below the diagonal block.
    Index parent;  ///< -1 at a root.
  };
  std::vector<Node> nodes;
  std::vector<Index> permutation;  ///< New to old.
  std::vector<Index> batch_end;    ///< One past the last panel of each batch.
  bool is_dense = false;           ///< As FactorPlan::is_dense.
};

/// Merges columns into relaxed supernodes wherever the explicit zeros cost less time than a
/// separate panel would, and cuts those wider than kMaxWidth.
PanelTree build_panel_tree(const FactorPlan& plan);

}  // namespace dikin::factor
