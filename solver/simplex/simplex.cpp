#include "solver/simplex/simplex.hpp"

#include "solver/simplex/dual.hpp"
#include "solver/simplex/primal.hpp"

namespace dikin {
namespace simplex {
namespace {

enum class Algorithm { dual, primal, either };

constexpr int kMostRounds = 12;
/// How far beyond the tolerances a point may be when the methods can do no more for it.
constexpr double kLastResort = 100;

/// Each method solves a slightly changed model. A round runs one, takes the changes back and looks
/// at the true point; what infeasibility is left goes to the method that can start from there.
class Driver {
 public:
  Driver(const Model& model, const Basis& start, const SimplexOptions& options, Context& context)
      : options_(options),
        tableau_(model, start, context),
        monitor_(tableau_, options),
        perturbation_(tableau_) {}

  Outcome solve(Algorithm first) {
    try {
      outcome_.status = run_rounds(first);
    } catch (const Stopped& stop) {
      outcome_.status = stop.status;
    }
    outcome_.solution = tableau_.solution();
    outcome_.iterations.simplex = monitor_.iterations();
    return std::move(outcome_);
  }

 private:
  Status run_rounds(Algorithm algorithm) {
    compute_true_point();
    monitor_.report();
    for (int round = 0; round < kMostRounds; ++round) {
      if (primal_feasible() && dual_feasible()) return Status::optimal;
      if (algorithm == Algorithm::either) {
        algorithm = primal_feasible() ? Algorithm::primal : Algorithm::dual;
      }
      const std::int64_t before = monitor_.iterations();
      const Status status = algorithm == Algorithm::dual ? run_dual(round == 0) : run_primal();
      compute_true_point();
      tableau_.context.detail("{} simplex: {} iterations, infeasibility {:.1e} primal, {:.1e} dual",
                              algorithm == Algorithm::dual ? "Dual" : "Primal",
                              monitor_.iterations() - before, tableau_.largest_violation(),
                              tableau_.largest_dual_violation());

      if (!is_proven(status) || !outcome_.certificate.dual_ray.empty()) return status;
      if (status == Status::unbounded && primal_feasible()) {
        outcome_.certificate.primal_ray = primal_->ray();
        return status;
      }
      algorithm = Algorithm::either;
      if (round > 0) perturbation_.weaken();
    }
    const bool close = primal_feasible(kLastResort) && dual_feasible(kLastResort);
    return close ? Status::optimal : Status::numerical_trouble;
  }

  Status run_dual(bool first_round) {
    if (!dual_) dual_.emplace(tableau_, options_, monitor_, perturbation_);
    if (first_round) tableau_.relax_distant_bounds();
    perturbation_.perturb_costs();
    if (first_round) {
      if (const auto reason = dual_->run_phase_one()) return *reason;
    }
    const Status status = dual_->run_phase_two();
    if (status == Status::infeasible) outcome_.certificate.dual_ray = dual_->ray();
    return status;
  }

  Status run_primal() {
    if (!primal_) primal_.emplace(tableau_, options_, monitor_, perturbation_);
    const Status status = primal_->run();
    if (status == Status::infeasible) outcome_.certificate.dual_ray = primal_->ray();
    return status;
  }

  void compute_true_point() {
    tableau_.restore_costs();
    tableau_.restore_bounds();
    tableau_.refactorize();
    tableau_.compute_primal(true);
    tableau_.compute_dual(true);
  }

  [[nodiscard]] bool primal_feasible(double leniency = 1) const {
    return tableau_.largest_violation() <= leniency * options_.primal_tolerance;
  }
  [[nodiscard]] bool dual_feasible(double leniency = 1) const {
    return tableau_.largest_dual_violation() <= leniency * options_.dual_tolerance;
  }

  const SimplexOptions& options_;
  Tableau tableau_;
  Monitor monitor_;
  Perturbation perturbation_;
  std::optional<DualSimplex> dual_;
  std::optional<PrimalSimplex> primal_;
  Outcome outcome_;
};

}  // namespace
}  // namespace simplex

Outcome dual_simplex(const Model& model, const Basis& start, const SimplexOptions& options,
                     Context& context) {
  return simplex::Driver(model, start, options, context).solve(simplex::Algorithm::dual);
}

Outcome primal_simplex(const Model& model, const Basis& start, const SimplexOptions& options,
                       Context& context) {
  return simplex::Driver(model, start, options, context).solve(simplex::Algorithm::primal);
}

Outcome reoptimize(const Model& model, const Basis& start, const SimplexOptions& options,
                   Context& context) {
  return simplex::Driver(model, start, options, context).solve(simplex::Algorithm::either);
}

}  // namespace dikin
