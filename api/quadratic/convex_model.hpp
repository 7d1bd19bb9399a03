#pragma once

#include <optional>

#include "api/pipeline/job.hpp"

namespace dikin {

/// The share of its diagonal that Q needs to be semidefinite, which is 0 unless its entries were
/// rounded. Throws InputError, naming columns, if rounding cannot explain it; and Stopped.
double require_convex(const Job& job);

/// The model with that shift, if it needs one; there is then a warning. Throws as above.
std::optional<Model> convex_stand_in(const Job& job);

}  // namespace dikin
