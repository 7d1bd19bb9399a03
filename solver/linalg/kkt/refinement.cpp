#include "solver/linalg/kkt/refinement.hpp"

#include <functional>

#include "solver/linalg/basic/shared_dense.hpp"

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

template <class Convert>
void Refinement::convert(std::span<double> target, std::span<const double> source,
                         const Convert& by_unit) {
  const auto kept = static_cast<Index>(system_.design().matrix.kept().size());
  for_blocks(pool_, entries_of(source), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      target[k] = by_unit(source[k], unit(k, k < kept ? tolerance_.dual : tolerance_.primal));
    }
  });
}

double Refinement::measure(KktRhs rhs, KktVector step, KktTolerance tolerance) {
  tolerance_ = tolerance;
  system_.multiply(step, residual_);
  const std::vector<Index>& kept = system_.design().matrix.kept();
  const auto shift = static_cast<Index>(kept.size());
  const auto [squares] = sum_blocks(pool_, entries_of(residual_), [&](Index begin, Index end) {
    const Index middle = std::clamp(shift, begin, end);
    const double dual = 1 / tolerance.dual;
    const double primal = 1 / tolerance.primal;
    const std::span<double> residual = residual_;
    for (Index k = begin; k < middle; ++k) {
      residual[k] = dual * (rhs.columns[kept[k]] - residual[k]);
    }
    for (Index k = middle; k < end; ++k) {
      residual[k] = primal * (rhs.row_share * rhs.rows[k - shift] - residual[k]);
    }
    return std::array{dot(part(residual, begin, end), part(residual, begin, end))};
  });
  return std::sqrt(squares);
}

Refinement::Report Refinement::improve(KktVector step, std::span<const double> discount) {
  discount_ = discount;
  for_blocks(pool_, entries_of(discount), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) residual_[k] *= discount[k];
  });
  Report report{.residual = norm(pool_, residual_)};
  for (int slow = 0; report.residual > 1 && report.steps < kMostSteps && slow < 2; ++report.steps) {
    if (!extend(report.steps)) break;
    Correction& correction = corrections_[report.steps];
    const double length = dot(pool_, residual_, correction.product) / correction.squares;
    const KktVector change = split(correction.step, columns_);
    add_scaled(pool_, step.columns, length, change.columns);
    add_scaled(pool_, step.rows, length, change.rows);
    add_scaled(pool_, residual_, -length, correction.product);
    const double remaining = norm(pool_, residual_);
    slow = remaining > kSlowReduction * report.residual ? slow + 1 : 0;
    report.residual = remaining;
  }
  return report;
}

bool Refinement::extend(int count) {
  Correction& next = corrections_[count];
  next.step.resize(columns_ + system_.by_row().columns);
  next.product.resize(residual_.size());
  convert(next.product, residual_, std::multiplies());
  system_.solve_reduced(next.product, split(next.step, columns_));
  system_.multiply(split(next.step, columns_), next.product);
  convert(next.product, next.product, std::divides());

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
