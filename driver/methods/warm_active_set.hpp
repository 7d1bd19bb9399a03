#pragma once

#include "driver/job.hpp"
#include "solver/linalg/kkt/design.hpp"
#include "solver/refine/candidate.hpp"
#include "solver/transform/scaling/scaling.hpp"

/// The steps that go on from a point of a QP. `model` is the job's, perhaps with other bounds. They
/// scale it, but do not presolve it, and their candidates describe it.
namespace dikin {

/// A few active-set steps, by the workspace's WarmActiveSet. Throws Stopped or FactorTooLarge.
Candidate run_active_set(const Job& job, const Model& model, const Candidate& start);

/// Complementary pivots in double-double. Throws Stopped.
Candidate pivot_on_active_set(const Job& job, const Model& model, const Candidate& start);

/// What follows from a QP's matrices and sense alone: their scaling, and the Newton system's form,
/// ordering and symbolic factorisation. It serves any costs and bounds.
class WarmActiveSet {
 public:
  /// Throws Stopped.
  explicit WarmActiveSet(const Job& job);
  WarmActiveSet(const WarmActiveSet&) = delete;
  WarmActiveSet& operator=(const WarmActiveSet&) = delete;

  [[nodiscard]] Candidate run(const Job& job, const Model& model, const Candidate& start) const;

 private:
  WarmActiveSet(const Job& job, double objective_factor);
  WarmActiveSet(const Job& job, double objective_factor, const Model& minimizing);

  double objective_factor_;
  Scaling scaling_;
  Model scaled_;
  KktDesign design_;  // Points into scaled_.
};

}  // namespace dikin
