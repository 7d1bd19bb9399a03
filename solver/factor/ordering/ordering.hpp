#pragma once

#include <optional>
#include <vector>

#include "solver/core/context.hpp"
#include "solver/factor/ordering/graph.hpp"

// Fill-reducing orderings. Each lists the vertices in their order of elimination.

namespace dikin::factor {

/// Approximate minimum degree (Amestoy, Davis and Duff 1996), by SuiteSparse.
std::vector<Index> minimum_degree(const Graph& graph);

/// Nested dissection by METIS (Karypis and Kumar 1998); nothing if METIS cannot take the graph.
/// Throws Stopped.
std::optional<std::vector<Index>> nested_dissection(const Graph& graph, Context& context);

}  // namespace dikin::factor
