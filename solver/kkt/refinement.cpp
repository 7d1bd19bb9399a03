#include "solver/kkt/refinement.hpp"

#include "solver/core/shared_dense.hpp"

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
      pool_(system.pool()),
      columns_(system.by_row().rows),
      residual_(system.design().matrix.lower().rows),
      corrections_(kMostSteps) {}

void Refinement::weigh(std::span<double> target, double dual, double primal,
                       std::span<const double> source) {
  const std::size_t kept = system_.design().matrix.kept().size();
  set_scaled(pool_, target.first(kept), dual, source.first(kept));
  set_scaled(pool_, target.subspan(kept), primal, source.subspan(kept));
}

Refinement::Report Refinement::refine(KktVector rhs, KktVector step, KktTolerance tolerance) {
  const std::vector<Index>& kept = system_.design().matrix.kept();
  system_.multiply(step, residual_);
  for (std::size_t k = 0; k < kept.size(); ++k) residual_[k] -= rhs.columns[kept[k]];
  add_scaled(pool_, std::span(residual_).subspan(kept.size()), -1, rhs.rows);
  weigh(residual_, -1 / tolerance.dual, -1 / tolerance.primal, residual_);

  Report report;
  report.before = report.after = norm(pool_, residual_);
  for (int slow = 0; report.after > 1 && report.steps < kMostSteps && slow < 2; ++report.steps) {
    if (!extend(report.steps, tolerance)) break;
    Correction& correction = corrections_[report.steps];
    const double length = dot(pool_, residual_, correction.product) / correction.squares;
    const KktVector change = split(correction.step, columns_);
    add_scaled(pool_, step.columns, length, change.columns);
    add_scaled(pool_, step.rows, length, change.rows);
    add_scaled(pool_, residual_, -length, correction.product);
    const double remaining = norm(pool_, residual_);
    slow = remaining > kSlowReduction * report.after ? slow + 1 : 0;
    report.after = remaining;
  }
  return report;
}

bool Refinement::extend(int count, KktTolerance tolerance) {
  Correction& next = corrections_[count];
  next.step.resize(columns_ + system_.by_row().columns);
  next.product.resize(residual_.size());
  weigh(next.product, tolerance.dual, tolerance.primal, residual_);
  system_.solve_reduced(next.product, split(next.step, columns_));
  system_.multiply(split(next.step, columns_), next.product);
  weigh(next.product, 1 / tolerance.dual, 1 / tolerance.primal, next.product);

  const double whole = next.squares = dot(pool_, next.product, next.product);
  for (const Correction& earlier : std::span(corrections_).first(count)) {
    const double overlap = dot(pool_, next.product, earlier.product) / earlier.squares;
    add_scaled(pool_, next.product, -overlap, earlier.product);
    add_scaled(pool_, next.step, -overlap, earlier.step);
  }
  if (count > 0) next.squares = dot(pool_, next.product, next.product);
  constexpr double kLeastNovelty = 1e-8;
  return next.squares > kLeastNovelty * kLeastNovelty * whole && std::isfinite(next.squares);
}

}  // namespace dikin
