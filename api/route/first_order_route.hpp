#pragma once

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"

namespace dikin {

/// PDHG on form.model(), and crossover if the job wants a vertex or the point cannot meet the
/// acceptance rule. The outcome describes that model.
Outcome take_first_order(const Job& job, const Reformulation& form);

}  // namespace dikin
