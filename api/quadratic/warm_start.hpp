#pragma once

#include <memory>
#include <optional>

#include "api/pipeline/job.hpp"
#include "solver/core/outcome.hpp"
#include "solver/kkt/design.hpp"
#include "solver/scaling/scaling.hpp"

namespace dikin {

/// What follows from a QP's matrices and sense alone: their scaling, and the Newton system's form,
/// ordering and symbolic factorisation. It serves any costs and bounds.
class PreparedQuadratic {
 public:
  /// Throws Stopped.
  explicit PreparedQuadratic(const Job& job);
  PreparedQuadratic(const PreparedQuadratic&) = delete;
  PreparedQuadratic& operator=(const PreparedQuadratic&) = delete;

  /// The checked optimum of the job's model, if a few active-set steps reach it from that of a
  /// similar one. Throws Stopped or FactorTooLarge.
  [[nodiscard]] std::optional<Outcome> resume(const Job& job, const Solution& point,
                                              const ActiveSet& active) const;

 private:
  PreparedQuadratic(const Job& job, double objective_factor);
  PreparedQuadratic(const Job& job, double objective_factor, const Model& minimizing);

  double objective_factor_;
  Scaling scaling_;
  Model scaled_;
  KktDesign design_;  // Points into scaled_.
};

/// Where a Problem's next solve starts. Copies of the Problem share it, so it never changes.
class QuadraticStart {
 public:
  /// Of the last optimum. They lack the rows and columns that were added since.
  Solution point;
  ActiveSet active;
  /// Empty until a warm start has needed it.
  std::shared_ptr<const PreparedQuadratic> prepared;
};

/// As solve(), for a valid QP, but from `start` if there is one. The barrier takes over if that
/// fails. `start` is replaced by the next one; its preparation counts only if `same_matrices`.
Result solve_from(const Model& model, Options options, std::shared_ptr<const QuadraticStart>& start,
                  bool same_matrices);

}  // namespace dikin
