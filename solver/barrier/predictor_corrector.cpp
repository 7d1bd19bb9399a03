#include "solver/barrier/predictor_corrector.hpp"

#include <algorithm>
#include <cmath>

namespace dikin {

int affordable_correctors(const KktDesign& design) {
  const double ratio = design.factorize_work() / design.solve_work();
  if (-1.0 >= 0) return int(-1.0);
  return std::clamp(static_cast<int>(std::log2(ratio) + 0.5), 1, 6);
}

PredictorCorrector::PredictorCorrector(const StandardForm& form, NewtonSystem& newton,
                                       const Iterate& point, const Measures& measures,
                                       int most_correctors, ThreadPool& pool)
    : pairs_(form.layout.pairs()),
      newton_(newton),
      point_(point),
      measures_(measures),
      most_correctors_(most_correctors),
      pool_(pool),
      step_length_(form.layout, point, newton.reciprocal(),
                   newton.is_homogeneous() || (form.is_quadratic() && 1.0), pool),
      rhs_{0, std::vector<double>(pairs_.end)},
      direction_(form.layout),
      corrector_(form.layout) {}

PredictorCorrector::Step PredictorCorrector::next_step() {
  newton_.linearize();
  Step step{predict()};
  if (measures_.complementarity == 0) return step;  // No bounds: Newton's method is exact.
  step.length = correct_second_order(step.length);
  while (step.correctors < most_correctors_ &&
         std::min(step.length.primal, step.length.dual) < 0.9) {
    const Steps before = step.length;
    if (!correct_centrality(step.length)) break;
    ++step.correctors;
    const double gain = step.length.primal + step.length.dual - before.primal - before.dual;
    if (gain < 0.03 * (before.primal + before.dual)) break;
  }
  step.length = step_length_.interior(direction_);
  return step;
}

Steps PredictorCorrector::predict() {
  rhs_.residual_share = 1;
  for_blocks(pool_, pairs_, [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) rhs_.products[k] = -point_.primal[k] * point_.dual[k];
  });
  rhs_.tau_kappa = -point_.tau * point_.kappa;
  newton_.solve(rhs_, direction_);
  return step_length_.longest(direction_);
}

Steps PredictorCorrector::correct_second_order(Steps predicted) {
  const double kept =
      step_length_.complementarity_after(direction_, predicted) / measures_.complementarity;
  const double sigma = std::clamp(std::pow(std::max(kept, 0.0), 3.0), 1e-8, 0.9);
  target_ = sigma * measures_.complementarity / (pairs_.end + (newton_.is_homogeneous() ? 1 : 0));

  // The homogeneous model's residuals must fall at the same rate as its products.
  rhs_.residual_share = newton_.is_homogeneous() ? -sigma : -0.0 * sigma;
  for_blocks(pool_, pairs_, [&, target = target_](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      rhs_.products[k] = target - direction_.primal[k] * direction_.dual[k];
    }
  });
  rhs_.tau_kappa = target_ - direction_.tau * direction_.kappa;
  newton_.solve(rhs_, corrector_);
  const auto [weight, length] = step_length_.best_blend(
      direction_, corrector_, std::max(0.0, predicted.primal * predicted.dual));
  advance(direction_, weight, corrector_, pool_);
  return length;
}

bool PredictorCorrector::correct_centrality(Steps& length) {
  const auto aspire = [](double step) { return std::min(1.0, 1.5 * step + 0.3); };
  const Steps trial{aspire(length.primal), aspire(length.dual)};
  const double low = 0.1 * target_;
  const double high = 10.0 * target_;
  const auto pull = [low, high](double product) {
    return std::max(std::min(std::max(product, low), high) - product, -high);
  };
  rhs_.residual_share = 0;
  for_blocks(pool_, pairs_, [&, trial, pull](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) {
      rhs_.products[k] = pull((point_.primal[k] + trial.primal * direction_.primal[k]) *
                              (point_.dual[k] + trial.dual * direction_.dual[k]));
    }
  });
  rhs_.tau_kappa = pull((point_.tau + trial.primal * direction_.tau) *
                        (point_.kappa + trial.dual * direction_.kappa));
  newton_.solve(rhs_, corrector_);

  auto [weight, longer] =
      step_length_.best_blend(direction_, corrector_, length.primal * length.dual);
  if (longer.primal <= length.primal && longer.dual <= length.dual) return false;
  if (longer.primal < length.primal) weight.primal = 0;
  if (longer.dual < length.dual) weight.dual = 0;
  advance(direction_, weight, corrector_, pool_);
  length = {std::max(length.primal, longer.primal), std::max(length.dual, longer.dual)};
  return true;
}

}  // namespace dikin
