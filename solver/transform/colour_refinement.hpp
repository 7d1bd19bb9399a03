#pragma once

#include <optional>
#include <vector>

#include "dikin/model.hpp"
#include "solver/runtime/thread_pool.hpp"

namespace dikin::presolving {

/// The coarsest classes of an LP's variables, its columns and then its rows, that nothing tells
/// apart: those of a class have the same cost and bounds, and the same entries in each other class.
/// Returns each variable's class, or nothing as soon as there prove to be more than `most`.
///
/// Lists of entries are compared by 64-bit hashes. A collision would merge two classes, and could
/// cost time, but no answer is accepted unchecked.
std::optional<std::vector<Index>> equitable_classes(const Model& model, Index most,
                                                    ThreadPool& pool);

}  // namespace dikin::presolving
