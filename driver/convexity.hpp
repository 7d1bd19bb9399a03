#pragma once

#include "driver/escalation.hpp"

/// A covariance or Gram matrix of low rank is indefinite once its entries have been rounded. Such a
/// model is solved if its answer can be proven for the Q that was given, and refused otherwise.
namespace dikin {

/// The share of its diagonal that Q needs to be semidefinite, which is 0 unless its entries were
/// rounded. Throws InputError, naming columns, if rounding cannot explain it; and Stopped.
double convexifying_shift(const Job& job);

/// For a job whose Q needs a shift, where the optimality conditions also hold at saddle points.
/// Throws InputError unless the negative curvature, over the whole feasible region, is worth less
/// than the limit on the gap. An infeasible or unbounded model needs no convexity.
void require_global_optimum(const Job& job, Checked& checked);

}  // namespace dikin
