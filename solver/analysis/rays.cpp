#include "solver/analysis/rays.hpp"

#include "solver/analysis/check.hpp"
#include "solver/analysis/sums.hpp"
#include "solver/core/dense.hpp"

namespace dikin {
namespace {

/// An entry of a ray's product with the matrix counts as zero below this share of its largest term.
constexpr double kRayTolerance = 9e-10;
/// The margin of a proof must exceed this share of its largest term.
constexpr double kRayMargin = 1e-13;

/// A term below this share of the largest could be left out of a sum that counts as zero.
constexpr double kDrownedShare = 10 * kRayTolerance;

/// Whether a variable can move without end in the direction of `step`.
bool is_open(double step, double lower, double upper) {
  return step == 0 || (step > 0 ? upper == kInfinity : lower == -kInfinity);
}

bool is_negligible(const Sum& sum) {
  return std::abs(sum.total) <= kRayTolerance * sum.size;
}

/// Follows one entry of a ray through the sums that count as zero. If it is drowned in them all, it
/// may be mere noise on an exact dependency, and must not help the proof.
class RayEntry {
 public:
  void observe(double term, const Sum& sum) {
    if (term == 0 || !is_negligible(sum)) return;
    (std::abs(term) > kDrownedShare * sum.size ? heard_ : drowned_) = true;
  }
  [[nodiscard]] bool is_noise() const { return drowned_ && !heard_; }

 private:
  bool heard_ = false;
  bool drowned_ = false;
};

template <class Proof>
std::vector<double> first_proven(std::vector<double> ray, const Proof& proves) {
  const double largest = largest_magnitude(ray);
  if (largest == 0) return {};
  const int exponent = std::ilogb(largest);
  for (double& entry : ray) entry = std::ldexp(entry, -exponent);

  if (proves(ray)) return ray;
  for (const double noise : {1e-20, 1e-17, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7}) {
    bool changed = false;
    for (double& entry : ray) {
      if (entry == 0 || std::abs(entry) > noise) continue;
      entry = 0;
      changed = true;
    }
    if (changed && proves(ray)) return ray;
  }
  return {};
}

}  // namespace

bool proves_infeasible(const Model& model, std::span<const double> dual_ray) {
  if (!is_finite_vector(dual_ray, model.rows())) return false;
  Sum margin;
  const SparseMatrix& matrix = model.matrix;
  std::vector<RayEntry> entries(model.rows());
  for (Index j = 0; j < model.columns(); ++j) {
    const Sum priced = column_sum(matrix, j, dual_ray);
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      entries[matrix.index[p]].observe(matrix.value[p] * dual_ray[matrix.index[p]], priced);
    }
    const double z = -priced.total;
    if (z == 0) continue;
    const double bound = z > 0 ? model.column_lower[j] : model.column_upper[j];
    // A negligible entry never helps the proof. It harms it only where its bound is finite.
    if (!is_negligible(priced) || (std::isfinite(bound) && z * bound < 0)) margin.add(z * bound);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    const double y = dual_ray[i];
    if (y == 0) continue;
    const double term = y * (y > 0 ? model.row_lower[i] : model.row_upper[i]);
    if (term < 0 || !entries[i].is_noise()) margin.add(term);
  }
  return margin.total > kRayMargin * margin.size;
}

bool is_improving_ray(const Model& model, std::span<const double> primal_ray) {
  if (!is_finite_vector(primal_ray, model.columns())) return false;
  const SparseMatrix& matrix = model.matrix;
  const std::vector<Sum> change = row_sums(matrix, primal_ray);
  const double sense = model.sense == Sense::minimize ? -1 : 1;
  Sum gain;
  for (Index j = 0; j < model.columns(); ++j) {
    if (!is_open(primal_ray[j], model.column_lower[j], model.column_upper[j])) return false;
    if (model.is_quadratic() && !is_negligible(column_sum(model.hessian, j, primal_ray))) {
      return false;
    }
    RayEntry entry;
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      entry.observe(matrix.value[p] * primal_ray[j], change[matrix.index[p]]);
    }
    const double term = sense * model.cost[j] * primal_ray[j];
    if (term < 0 || !entry.is_noise()) gain.add(term);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    if (!is_negligible(change[i]) &&
        !is_open(change[i].total, model.row_lower[i], model.row_upper[i])) {
      return false;
    }
  }
  return !is_negligible(gain) && gain.total > 0;
}

std::vector<double> proven_dual_ray(const Model& model, std::span<const double> ray) {
  if (!is_finite_vector(ray, model.rows())) return {};
  std::vector<double> signed_ray(ray.begin(), ray.end());
  for (Index i = 0; i < model.rows(); ++i) {
    if (is_open(-ray[i], model.row_lower[i], model.row_upper[i])) signed_ray[i] = 0;
  }
  return first_proven(std::move(signed_ray),
                      [&](std::span<const double> y) { return proves_infeasible(model, y); });
}

std::vector<double> proven_primal_ray(const Model& model, std::span<const double> ray) {
  if (!is_finite_vector(ray, model.columns())) return {};
  std::vector<double> signed_ray(ray.begin(), ray.end());
  for (Index j = 0; j < model.columns(); ++j) {
    if (!is_open(ray[j], model.column_lower[j], model.column_upper[j])) signed_ray[j] = 0;
  }
  return first_proven(std::move(signed_ray),
                      [&](std::span<const double> d) { return is_improving_ray(model, d); });
}

}  // namespace dikin
