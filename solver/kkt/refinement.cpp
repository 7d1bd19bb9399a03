#include "solver/kkt/refinement.hpp"

#include "solver/core/dense.hpp"

namespace dikin {
namespace {

constexpr int kMostSteps = 10;
/// Refinement gives up after two steps running that each leave more than this share.
constexpr double kSlowReduction = 0.8;

KktVector split(std::vector<double>& joined, std::size_t columns) {
  return {std::span(joined).first(columns), std::span(joined).subspan(columns)};
}

}  // namespace

Refinement::Refinement(KktSystem& system)
    : system_(system),
      columns_(system.by_row().rows),
      residual_(system.design().matrix.lower().rows),
      corrections_(kMostSteps) {}

void Refinement::weigh(std::span<double> equations, double dual, double primal) const {
  const std::size_t kept = system_.design().matrix.kept().size();
  scale(equations.first(kept), dual);
  scale(equations.subspan(kept), primal);
}

Refinement::Report Refinement::refine(KktVector rhs, KktVector step, KktTolerance tolerance) {
  const std::vector<Index>& kept = system_.design().matrix.kept();
  system_.multiply(step, residual_);
  for (std::size_t k = 0; k < kept.size(); ++k) residual_[k] -= rhs.columns[kept[k]];
  add_scaled(std::span(residual_).subspan(kept.size()), -1, rhs.rows);
  weigh(residual_, -1 / tolerance.dual, -1 / tolerance.primal);

  Report report;
  report.before = report.after = norm(residual_);
  for (int slow = 0; report.after > 1 && report.steps < kMostSteps && slow < 2; ++report.steps) {
    if (!extend(report.steps, tolerance)) break;
    Correction& correction = corrections_[report.steps];
    const double length = dot(residual_, correction.product);
    const KktVector change = split(correction.step, columns_);
    add_scaled(step.columns, length, change.columns);
    add_scaled(step.rows, length, change.rows);
    add_scaled(residual_, -length, correction.product);
    const double remaining = norm(residual_);
    slow = remaining > kSlowReduction * report.after ? slow + 1 : 0;
    report.after = remaining;
  }
  return report;
}

bool Refinement::extend(int count, KktTolerance tolerance) {
  const std::vector<Index>& kept = system_.design().matrix.kept();
  Correction& next = corrections_[count];
  rhs_.resize(columns_ + system_.by_row().columns);
  next.step.resize(rhs_.size());
  next.product = residual_;
  weigh(next.product, tolerance.dual, tolerance.primal);
  for (std::size_t k = 0; k < kept.size(); ++k) rhs_[kept[k]] = next.product[k];
  std::copy(next.product.begin() + std::ssize(kept), next.product.end(),
            split(rhs_, columns_).rows.begin());

  system_.solve(split(rhs_, columns_), split(next.step, columns_));
  system_.multiply(split(next.step, columns_), next.product);
  weigh(next.product, 1 / tolerance.dual, 1 / tolerance.primal);
  const double whole = norm(next.product);
  for (int k = 0; k < count; ++k) {
    const double overlap = dot(next.product, corrections_[k].product);
    add_scaled(next.product, -overlap, corrections_[k].product);
    add_scaled(next.step, -overlap, corrections_[k].step);
  }
  constexpr double kLeastNovelty = 1e-8;
  const double length = norm(next.product);
  if (!(length > kLeastNovelty * whole) || !std::isfinite(length)) return false;
  scale(next.product, 1 / length);
  scale(next.step, 1 / length);
  return true;
}

}  // namespace dikin
