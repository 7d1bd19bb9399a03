#pragma once

#include "solver/runtime/context.hpp"

namespace dikin {

/// About the least work of the barrier on an LP with this matrix, for a small share of the work of
/// its analysis. Throws Stopped.
///
/// It analyses a random sample of the rows. Disjoint samples are disjoint subgraphs, so the whole
/// factor costs at least the sum of theirs. A graph that has no small separators keeps that
/// property in a sample, which is then enough to show that the factor is out of reach.
double sampled_barrier_work(const SparseMatrix& matrix, Context& context);

}  // namespace dikin
