#pragma once

#include <span>
#include <vector>

#include "dikin/result.hpp"

/// The acceptance rule behind the three verdicts, for solve(), verify() and the barrier's stop. It
/// takes a model of either sense, and trusts nothing but the values, duals and rays that it is
/// given. Each row, bound and multiplier is judged by its own terms alone.
namespace dikin {

inline constexpr double kOneRounding = 0x1p-53;
/// What rounding may leave of a sum that should be zero, as a share of its terms' magnitudes.
inline constexpr double kSumRounding = 0x1p-49;
/// A ray is worth refining if it would pass with sums below this share as zero.
inline constexpr double kNearlyCancelled = 1e-8;

/// A violation, or a multiplier of the wrong sign, may reach its tolerance plus a share of the
/// largest term of its own row or column.
struct Limits {
  double feasibility = kDefaultTolerance;
  double optimality = kDefaultTolerance;
  double gap = kDefaultTolerance;  ///< Times 1 + |objective|.
  double vertex_share = 1e-12;
  double interior_share = 1e-12;
  /// Whether the point was refined on a QP's active set, which like a basis says which multipliers
  /// are zero. What rounding x leaves of them is then no part of the gap.
  bool is_refined = false;
  /// The ladder also mends what is far within the tolerances, but nothing up to these. A user who
  /// loosens a tolerance waives all that it covers.
  double waived_violation = 0;
  double waived_attraction = 0;

  /// For Dikin's own answers.
  static Limits of(const Model& model, const Options& options);
  /// For anyone's, which may have been printed with fewer digits.
  static Limits outer(double tolerance);
};

struct Offence {
  const char* condition;
  Index variable;  ///< A column, or a row after the columns. -1 if it concerns the whole.
  double amount;
  double size;  ///< The largest term behind it.
};

struct Judgement {
  /// primal: the worst bound violation, over 1 + the largest term of its row.
  /// dual:   the worst multiplier that presses on an infinite bound, over 1 + the largest term of
  ///         its column.
  /// gap:    the sum of |multiplier| |distance to the bound it presses on|, over 1 + |objective|.
  ///         This is the duality gap with no cancellation allowed between its terms.
  Residuals residuals;
  /// What multipliers of mere rounding error would add to the gap, on their distant bounds.
  double rounding_gap = 0;
  double objective = 0;  ///< Set with the gap.
  std::vector<Offence> offences;

  [[nodiscard]] bool holds() const { return offences.empty(); }
};

/// Whether the column values meet all bounds and rows.
Judgement judge_point(const Model& model, const Solution& solution, const Limits& limits);

/// Whether they are also optimal, by the row duals. A basis must have one basic variable for each
/// row, and the others on the bounds that it names.
Judgement judge_optimum(const Model& model, const Solution& solution, const Limits& limits);

inline bool proves_optimal(const Model& model, const Solution& solution,
                           const Limits& limits = {}) {
  return judge_optimum(model, solution, limits).holds();
}
inline Residuals measure_residuals(const Model& model, const Solution& solution) {
  return judge_optimum(model, solution, {}).residuals;
}

/// A ray must be exact but for the rounding of its own sums, and its margin clear of rounding.
/// A sum passes for zero below `cancelled` of its terms' magnitudes; any share but the default
/// only screens for rays that are worth refining.
/// Returns 0 without a proof, and else a bound below the sum of the violations of any point.
double proven_violation(const Model& model, std::span<const double> dual_ray,
                        double cancelled = kSumRounding);
inline bool proves_infeasible(const Model& model, std::span<const double> dual_ray,
                              double cancelled = kSumRounding) {
  return proven_violation(model, dual_ray, cancelled) > 0;
}
/// Likewise, for a direction that no bound blocks and that improves the objective.
bool is_improving_ray(const Model& model, std::span<const double> primal_ray,
                      double cancelled = kSumRounding);

/// The point is feasible and the ray is improving.
bool proves_unbounded(const Model& model, std::span<const double> point,
                      std::span<const double> primal_ray, const Limits& limits = {});

/// offset + cost'x + x'Qx/2.
double objective_value(const Model& model, std::span<const double> x);

/// By the solution's own row activities.
LargestViolation largest_violation(const Model& model, const Solution& solution);

}  // namespace dikin
