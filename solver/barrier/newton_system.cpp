#include "solver/barrier/newton_system.hpp"

#include <cmath>

#include "solver/core/dense.hpp"

namespace dikin {

NewtonSystem::NewtonSystem(const StandardForm& form, KktSystem& kkt, const Iterate& point,
                           const Measures& measures, double tolerance, Context& context)
    : form_(form),
      point_(point),
      measures_(measures),
      context_(context),
      kkt_(kkt),
      refinement_(kkt),
      tolerance_(tolerance),
      reciprocal_(form.layout),
      column_work_(form.layout.columns),
      row_rhs_(form.layout.rows) {}

void NewtonSystem::linearize() {
  for_blocks(context_.pool(), form_.layout.pairs(), [&](Index begin, Index end) {
    for (Index k = begin; k < end; ++k) reciprocal_.primal[k] = 1 / point_.primal[k];
    for (Index k = begin; k < end; ++k) reciprocal_.dual[k] = 1 / point_.dual[k];
  });
  set_diagonal();
  set_tolerance();
  const double delta =
      1e-12 * (1 + measures_.rhs_norm) / (1 + measures_.cost_norm + measures_.y_norm);
  effort_ = {.repaired_pivots = kkt_.factorize(column_work_, delta)};
  needs_refinement_ = true;
}

void NewtonSystem::set_diagonal() {
  const Layout& layout = form_.layout;
  const double rho =
      1e-12 * (1 + measures_.cost_norm) / (1 + measures_.rhs_norm + measures_.x_norm);
  const std::span<const double> z = point_.z();
  const std::span<const double> over_x = reciprocal_.x();
  for_blocks(context_.pool(), {0, layout.bounded}, [&, rho](Index begin, Index end) {
    for (Index j = begin; j < end; ++j) column_work_[j] = z[j] * over_x[j] + rho;
    for (Index j = begin; j < std::min(end, layout.boxed); ++j) {
      column_work_[j] += point_.dual[j] * reciprocal_.primal[j];
    }
  });

  // A free column is damped like a bounded one on the central path, far from its bound.
  const double mu = measures_.complementarity / std::max(layout.pairs().end, 1);
  const double typical = 1 + measures_.x_norm / std::sqrt(std::max(layout.columns, 1));
  for (Index j = layout.bounded; j < layout.columns; ++j) {
    const double distance = 1.0 * typical + std::abs(point_.x()[j]);
    column_work_[j] = 1.0 * mu / (distance * distance) + 100.0 * rho;
  }
}

void NewtonSystem::set_tolerance() {
  const auto allowed = [&](double residual, double data, double partner) {
    const double harmless =
        std::min(0.01 * tolerance_ * (1 + data), 0.1 * measures_.complementarity / (1 + partner));
    return std::max({0.01 * residual, harmless, 1e-16 * (1 + data)});
  };
  kkt_tolerance_ = {
      .dual = allowed(measures_.dual_residual_norm, measures_.cost_norm, measures_.x_norm),
      .primal = allowed(measures_.row_residual_norm, measures_.rhs_norm, measures_.y_norm)};
}

void NewtonSystem::solve(const NewtonRhs& rhs, Iterate& direction) {
  const Layout& layout = form_.layout;
  const double eta = rhs.residual_share;
  // Pair j is (w_j, v_j), and pair boxed + j is (x_j, z_j).
  const double* change = rhs.products.data();
  const double* over = reciprocal_.primal.data();
  const double* dual = point_.dual.data();
  const double* upper_residual = measures_.upper_residual.data();
  const Index boxed = layout.boxed;

  for_blocks(context_.pool(), {0, layout.columns}, [&, eta, boxed](Index begin, Index end) {
    double* out = column_work_.data();
    const double* residual = measures_.dual_residual.data();
    const Index last = std::clamp(layout.bounded, begin, end);
    for (Index j = begin; j < last; ++j) {
      out[j] = eta * residual[j] - change[boxed + j] * over[boxed + j];
    }
    for (Index j = last; j < end; ++j) out[j] = eta * residual[j];
    for (Index j = begin; j < std::min(end, boxed); ++j) {
      out[j] += (change[j] - dual[j] * eta * upper_residual[j]) * over[j];
    }
  });
  for (Index i = 0; i < layout.rows; ++i) row_rhs_[i] = eta * measures_.row_residual[i];

  const KktVector kkt_rhs{column_work_, row_rhs_};
  const KktVector step{direction.x(), direction.y};
  kkt_.solve(kkt_rhs, step);
  if (needs_refinement_) {
    const Refinement::Report report = refinement_.refine(kkt_rhs, step, kkt_tolerance_);
    needs_refinement_ = effort_.refinements > 0 || !(report.before < 0.03);
    effort_.refinements += report.steps;
    effort_.residual = std::max(effort_.residual, report.after);
  }

  for_blocks(context_.pool(), {0, layout.bounded}, [&, eta, boxed](Index begin, Index end) {
    double* primal_step = direction.primal.data();
    double* dual_step = direction.dual.data();
    for (Index k = boxed + begin; k < boxed + end; ++k) {
      dual_step[k] = (change[k] - dual[k] * primal_step[k]) * over[k];
    }
    for (Index j = begin; j < std::min(end, boxed); ++j) {
      primal_step[j] = eta * upper_residual[j] - primal_step[boxed + j];
      dual_step[j] = (change[j] - dual[j] * primal_step[j]) * over[j];
    }
  });
  direction.tau = direction.kappa = 0;
  std::fill(direction.dual.begin() + layout.pairs().end, direction.dual.end(), 0);
}

}  // namespace dikin
