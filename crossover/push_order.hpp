#pragma once

#include <functional>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

/// The variables by increasing length. Those of one length come in short runs, shuffled in a way
/// that repeats.
///
/// A push that pivots early leaves its variable in the way of all later ones, so the short go
/// first. Neighbours in a model are often links of one chain, like a store's level from hour to
/// hour. A pivot joins two pieces of the chain in the basis, and a push costs the length of its
/// piece. Taken in order, n links cost n^2 / 2; in random order, about n log n. The runs keep the
/// cache warm.
std::vector<Index> in_push_order(std::span<const Index> variables,
                                 const std::function<Index(Index)>& length_of);

}  // namespace dikin
