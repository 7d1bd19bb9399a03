#include "solver/analysis/exact/refinement.hpp"

#include <algorithm>
#include <cmath>

#include "solver/analysis/variables.hpp"
#include "solver/core/sparse.hpp"
#include "solver/scaling/scaling.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin {
namespace {

constexpr int kMostRefinements = 30;
constexpr double kRefinementTolerance = 1e-9;
/// Magnified numbers are cut off here, so that their rounding errors cannot swamp the violations.
constexpr double kLargestMagnified = 1e9;
/// A basic variable's share of a ray below this is rounding error.
constexpr double kRayNoise = 1e-9;

/// The power of two that brings a violation to about one.
long magnification(const Miss& miss) {
  return miss ? std::max(0L, bit_length(miss.amount.get_den()) - bit_length(miss.amount.get_num()))
              : 0;
}

/// [A -I] d = 0. Row activities are columns here, because their reduced costs become costs.
Model equality_form(const Model& rounded) {
  Model form;
  form.matrix = rounded.matrix;
  for (Index i = 0; i < rounded.rows(); ++i) {
    form.matrix.push(i, -1);
    form.matrix.end_column();
  }
  form.cost = form.column_lower = form.column_upper = std::vector<double>(form.columns());
  form.row_lower = form.row_upper = std::vector<double>(form.rows());
  return form;
}

class Refiner {
 public:
  Refiner(const Model& rounded, const RationalModel& model, Context& context)
      : model_(model), context_(context), form_(equality_form(rounded)), scaling_(form_) {}

  /// Solves the magnified LP from the basis of `vertex`.
  Outcome solve(const ExactVertex& vertex, long primal_exponent, long dual_exponent) {
    const RationalVector& x = vertex.value();
    const RationalVector& z = vertex.reduced_cost();
    const auto cut = [](double v) { return std::clamp(v, -kLargestMagnified, kLargestMagnified); };
    const auto shifted = [&](Index k, const mpq_class& bound) {
      return cut(
          -nearest_double(x.excess(k, bound), x.denominator * bound.get_den(), primal_exponent));
    };
    for (Index k = 0; k < model_.variables(); ++k) {
      form_.column_lower[k] = model_.lower[k] ? shifted(k, *model_.lower[k]) : -kInfinity;
      form_.column_upper[k] = model_.upper[k] ? shifted(k, *model_.upper[k]) : kInfinity;
      form_.cost[k] = model_.is_fixed(k)
                          ? 0
                          : cut(nearest_double(z.numerator[k], z.denominator, dual_exponent));
    }
    const Basis start{vertex.status(), std::vector(form_.rows(), BasisStatus::lower)};
    Outcome outcome = reoptimize(scaling_.apply(form_), start,
                                 {kRefinementTolerance, kRefinementTolerance, {}}, context_);
    context_.throw_if_stopped();
    return outcome;
  }

  /// An equation's own variable, should it have entered, has the column of the row's activity.
  [[nodiscard]] std::vector<BasisStatus> statuses(const Outcome& outcome) const {
    std::vector<BasisStatus> status = outcome.solution.basis.columns;
    for (const Index i : basic_variables(outcome.solution.basis.rows)) {
      status[form_.columns() - form_.rows() + i] = BasisStatus::basic;
    }
    return status;
  }

  /// Recomputes the floating-point ray exactly, from its entries on the basic variables.
  [[nodiscard]] std::optional<RationalVector> exact_ray(const Outcome& outcome,
                                                        const ExactVertex& vertex) const {
    const std::vector<double> w =
        multiply_transposed(form_.matrix, scaling_.restore(outcome.certificate).dual_ray);
    double largest = 0;
    for (const Index k : vertex.basic()) {
      if (vertex.side(k) != 0) largest = std::max(largest, std::abs(w[k]));
    }
    std::vector<mpq_class> weights(model_.variables());
    for (const Index k : vertex.basic()) {
      if (vertex.side(k) != 0 && std::abs(w[k]) > kRayNoise * largest) weights[k] = -w[k] / largest;
    }
    return farkas_proof(model_, vertex, RationalVector::from(weights));
  }

 private:
  const RationalModel& model_;
  Context& context_;
  Model form_;
  Scaling scaling_;
};

/// The nonbasic variable that moves along a ray of the simplex, or -1.
Index ray_leader(const std::vector<double>& ray, const ExactVertex& vertex) {
  for (Index k = 0; k < std::ssize(ray); ++k) {
    if (ray[k] != 0 && vertex.status()[k] != BasisStatus::basic) return k;
  }
  return -1;
}

}  // namespace

ExactAnswer refine(const Model& rounded, const RationalModel& model, ExactVertex& vertex,
                   std::int64_t& pivots, Context& context) {
  Refiner refiner(rounded, model, context);
  Index leader = -1;
  for (int round = 0; round < kMostRefinements; ++round) {
    const Miss primal = vertex.primal_miss();
    const Miss dual = vertex.dual_miss();
    if (!primal && !dual) return {Status::optimal, {}};
    context.info("exact: the basis misses by {:.1e} in the primal and {:.1e} in the dual",
                 primal.amount.get_d(), dual.amount.get_d());
    const Outcome outcome = refiner.solve(vertex, magnification(primal), magnification(dual));
    pivots += outcome.iterations.simplex;

    std::vector<BasisStatus> status = refiner.statuses(outcome);
    std::optional<ExactVertex> next;
    if (status != vertex.status()) next = ExactVertex::compute(model, std::move(status), context);
    if (next) vertex = std::move(*next);
    if (outcome.status == Status::infeasible) {
      if (auto ray = refiner.exact_ray(outcome, vertex))
        return {Status::infeasible, std::move(*ray)};
    }
    leader = ray_leader(outcome.certificate.primal_ray, vertex);
    if (!next || (outcome.status == Status::unbounded && !vertex.primal_miss())) break;
  }
  context.info("exact: pivoting in rational arithmetic");
  return exact_simplex(model, vertex, leader, pivots, context);
}

}  // namespace dikin
