#pragma once

#include <optional>

#include "dikin/model.hpp"
#include "dikin/options.hpp"

namespace dikin {

/// Throws InputError unless `index` numbers one of the `count` rows, columns or the like.
void require_in_range(std::string_view what, Index index, Index count);

/// Throws InputError, naming the first fault: sizes that disagree, a malformed or non-finite
/// matrix, a non-finite cost, a NaN bound, or an asymmetric Q. Crossed bounds are no fault: they
/// make a model infeasible.
void validate(const Model& model);

/// Throws InputError for options that are out of range or do not fit the model.
void validate(const Options& options, const Model& model);

/// A copy in which bounds that stand for infinity are infinite, if the model has any.
std::optional<Model> with_infinite_bounds(const Model& model);

}  // namespace dikin
