#pragma once

#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

/// The same variables, with their short runs shuffled in a way that repeats.
///
/// Neighbours in a model are often links of one chain, like a store's level from hour to hour. A
/// pivot joins two pieces of the chain in the basis, and a push costs the length of its piece.
/// Taken in order, n links cost n^2 / 2; in random order, about n log n. The runs keep the cache
/// warm.
std::vector<Index> scattered(std::span<const Index> variables);

}  // namespace dikin
