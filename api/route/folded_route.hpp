#pragma once

#include <functional>
#include <optional>

#include "api/pipeline/job.hpp"
#include "api/pipeline/reformulation.hpp"

namespace dikin {

/// Solves form.model(); the outcome describes that model.
using Route = std::function<Outcome(const Job& job, const Reformulation& form)>;

/// Folding is a part of presolve, and a method that is named must run on the model itself.
inline bool may_fold(const Job& job) {
  return job.options.presolve && job.may_switch();
}

/// If form.model() is symmetric, solves its folded form by `route`, and crosses over from the
/// unfolded optimum. Returns nothing if the model does not fold, or if that leads to no verdict.
std::optional<Outcome> solve_folded(const Job& job, const Reformulation& form, const Route& route);

}  // namespace dikin
