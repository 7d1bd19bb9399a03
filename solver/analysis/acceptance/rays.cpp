#include "solver/analysis/acceptance/rays.hpp"

#include <functional>

#include "solver/analysis/acceptance/check.hpp"
#include "solver/analysis/ladder/submatrix.hpp"
#include "solver/analysis/vertex/variables.hpp"
#include "solver/core/dense.hpp"
#include "solver/core/sparse.hpp"
#include "solver/core/sums.hpp"

namespace dikin {
namespace {

/// A sum below this share is meant to be zero, even if its sign does no harm.
constexpr double kSurelyCancelled = 1e-12;
constexpr int kMostRayRefinements = 4;
/// An entry that refinement has shrunk this much was noise.
constexpr double kVanished = 0x1p-20;

/// Both kinds of ray are vectors v whose entries, and those of a product Mv, have restricted signs.
struct Cone {
  std::function<SparseMatrix()> matrix;
  std::function<bool(Index, double)> allows_entry;
  std::function<bool(Index, double)> allows_sum;
  std::function<bool(std::span<const double>, double)> proves;

  void clear_wrong_signs(std::vector<double>& ray) const {
    for (Index k = 0; k < std::ssize(ray); ++k) {
      if (!allows_entry(k, ray[k])) ray[k] = 0;
    }
  }
};

/// Changes some nonzero entries of `ray` so that the `equations` of Mv hold to full precision.
void meet_equations(const SparseMatrix& matrix, std::span<const Index> equations,
                    std::vector<double>& ray) {
  std::vector<Index> support;
  std::vector<double> start;
  for (Index k = 0; k < std::ssize(ray); ++k) {
    if (ray[k] == 0) continue;
    support.push_back(k);
    start.push_back(ray[k]);
  }
  Context context;
  Submatrix system(matrix, equations, support, arithmetic_of(double()), context);
  const RefinedSolve solve(system, RefinedSolve::Side::plain,
                           std::vector<DoubleDouble>(equations.size()),
                           std::vector<double>(equations.size()), start);
  for (Index p = 0; p < std::ssize(support); ++p) {
    const double entry = solve.value(p).high;
    ray[support[p]] = std::abs(entry) > kVanished * std::abs(start[p]) ? entry : 0;
  }
}

/// Each round makes equations of the sums that have cancelled or have the wrong sign.
bool refine_ray(const Cone& cone, std::vector<double>& ray) {
  const SparseMatrix matrix = cone.matrix();
  std::vector<bool> is_equation(matrix.rows);
  for (int round = 0; round < kMostRayRefinements; ++round) {
    const std::vector<Sum> sums = row_sums(matrix, ray);
    std::vector<Index> equations;
    for (Index i = 0; i < matrix.rows; ++i) {
      const auto [total, size] = sums[i];
      if (std::abs(total) <= kSurelyCancelled * size || !cone.allows_sum(i, total))
        is_equation[i] = true;
      if (is_equation[i] && size > 0) equations.push_back(i);
    }
    meet_equations(matrix, equations, ray);
    cone.clear_wrong_signs(ray);
    if (cone.proves(ray, kSumRounding)) return true;
    if (largest_magnitude(ray) == 0) break;
  }
  return false;
}

std::vector<double> first_proven(const Cone& cone, std::span<const double> rough) {
  std::vector<double> ray(rough.begin(), rough.end());
  cone.clear_wrong_signs(ray);
  const double largest = largest_magnitude(ray);
  if (largest == 0) return {};
  const int exponent = std::ilogb(largest);
  for (double& entry : ray) entry = std::ldexp(entry, -exponent);

  for (const double noise : {0.0, 1e-20, 1e-17, 1e-15, 1e-13, 1e-11, 1e-9, 1e-7}) {
    bool changed = noise == 0;
    for (double& entry : ray) {
      if (entry == 0 || std::abs(entry) > noise) continue;
      entry = 0;
      changed = true;
    }
    if (!changed || !cone.proves(ray, kNearlyCancelled)) continue;
    if (cone.proves(ray, kSumRounding)) return ray;
    if (std::vector<double> refined = ray; refine_ray(cone, refined)) return refined;
  }
  return {};
}

/// A with Q below it.
SparseMatrix stacked_matrices(const Model& model) {
  if (!model.is_quadratic()) return model.matrix;
  SparseMatrix stack;
  stack.rows = model.rows() + model.columns();
  for (Index j = 0; j < model.columns(); ++j) {
    for (const SparseMatrix* part : {&model.matrix, &model.hessian}) {
      const Index top = part == &model.matrix ? 0 : model.rows();
      for (Offset p = part->start[j]; p < part->start[j + 1]; ++p) {
        stack.push(top + part->index[p], part->value[p]);
      }
    }
    stack.end_column();
  }
  return stack;
}

}  // namespace

std::vector<double> proven_dual_ray(const Model& model, std::span<const double> ray) {
  if (!is_finite_vector(ray, model.rows())) return {};
  // A multiplier needs a bound on its own side; that of column j is minus its sum.
  const Cone cone{
      [&] { return transpose(model.matrix); },
      [&](Index i, double y) { return y == 0 || !is_open(model, model.columns() + i, -y); },
      [&](Index j, double sum) { return sum == 0 || !is_open(model, j, sum); },
      [&](std::span<const double> y, double share) { return proves_infeasible(model, y, share); }};
  return first_proven(cone, ray);
}

std::vector<double> proven_primal_ray(const Model& model, std::span<const double> ray) {
  if (!is_finite_vector(ray, model.columns())) return {};
  const Cone cone{
      [&] { return stacked_matrices(model); },
      [&](Index j, double step) { return is_open(model, j, step); },
      [&](Index i, double step) {
        return i < model.rows() ? is_open(model, model.columns() + i, step) : step == 0;
      },
      [&](std::span<const double> d, double share) { return is_improving_ray(model, d, share); }};
  return first_proven(cone, ray);
}

}  // namespace dikin
