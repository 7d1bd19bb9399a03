#pragma once

#include <optional>
#include <vector>

#include "dikin/solution.hpp"
#include "solver/refine/exact/lifting.hpp"
#include "solver/refine/exact/rational_model.hpp"

namespace dikin {

/// The worst violation of one kind.
struct Miss {
  Index variable = -1;
  mpq_class amount;

  explicit operator bool() const { return variable >= 0; }
};

/// A nonsingular basis of a RationalModel, with its exact values. All members may throw Stopped.
class ExactVertex {
 public:
  /// `status` runs over the variables and has no basis_fault(). Empty if the basis is singular.
  static std::optional<ExactVertex> compute(const RationalModel& model,
                                            std::vector<BasisStatus> status,
                                            const Context& context);

  [[nodiscard]] const std::vector<BasisStatus>& status() const { return status_; }
  [[nodiscard]] const std::vector<Index>& basic() const { return solver_.columns(); }
  [[nodiscard]] const RationalVector& value() const { return value_; }
  [[nodiscard]] const RationalVector& reduced_cost() const { return reduced_cost_; }

  /// -1 if the variable is below its lower bound, 1 if above its upper bound, else 0.
  [[nodiscard]] int side(Index k) const;
  /// Whether a nonbasic variable can move against its entry in the reduced costs `z`.
  [[nodiscard]] bool improves(Index k, const RationalVector& z) const;
  [[nodiscard]] Miss primal_miss() const;
  [[nodiscard]] Miss dual_miss() const;

  /// Replaces the basic entries of x so that Mx = 0.
  [[nodiscard]] RationalVector complete(RationalVector x) const;
  /// cost - M'y, for the y that makes the basic entries zero.
  [[nodiscard]] RationalVector reduce(RationalVector cost) const;

 private:
  ExactVertex(const RationalModel& model, std::vector<BasisStatus> status, LiftingSolver solver,
              const Context& context);

  const RationalModel* model_;
  const Context* context_;
  std::vector<BasisStatus> status_;
  LiftingSolver solver_;
  RationalVector value_;
  RationalVector reduced_cost_;
};

}  // namespace dikin
