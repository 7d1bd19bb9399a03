#pragma once

#include <functional>
#include <vector>

#include "solver/linalg/factor/ordering/graph.hpp"
#include "solver/runtime/context.hpp"

// Fill-reducing orderings. Each lists the vertices in their order of elimination.

namespace dikin::factor {

/// Approximate minimum degree (Amestoy, Davis and Duff 1996), by SuiteSparse.
std::vector<Index> minimum_degree(const Graph& graph);

/// Is told how many entries an ordering has visited since the last call, and says if it may go on.
using Allowance = std::function<bool(Offset steps)>;

/// Approximate minimum mean fill (Rothberg and Eisenstat 1998), of the first `own` vertices. The
/// others count as neighbours, but are never eliminated. Empty if it was not allowed to finish.
/// Throws Stopped.
std::vector<Index> minimum_fill(const WeightedGraph& graph, Index own, const Context& context,
                                const Allowance& allows = {});

/// A graph cut into domains that do not touch.
struct Dissection {
  std::vector<std::vector<Index>> domains;
  std::vector<Index> separators;  ///< Each follows the separators that it parts.
};

/// The top levels of a nested dissection, with METIS's separators (Karypis and Kumar 1998). Each
/// `attempt` gives another. A part that METIS cannot take stays whole. Throws Stopped.
Dissection dissect(const WeightedGraph& graph, int attempt, const Context& context);

/// The domains, each by minimum fill in view of its border, and then the separators.
/// Throws Stopped.
std::vector<Index> order_dissection(const WeightedGraph& graph, const Dissection& dissection,
                                    Context& context);

}  // namespace dikin::factor
