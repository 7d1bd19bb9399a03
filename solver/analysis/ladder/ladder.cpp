#include "solver/analysis/ladder/ladder.hpp"

#include <algorithm>

#include "dikin/names.hpp"
#include "solver/analysis/exact/proof.hpp"
#include "solver/analysis/ladder/magnifier.hpp"
#include "solver/analysis/ladder/tolerance.hpp"
#include "solver/analysis/rays.hpp"
#include "solver/analysis/variables.hpp"

namespace dikin {
namespace {

/// A round gains about seven digits, so a rung that needs more is going in circles.
constexpr int kMostRounds = 12;
/// Each of these rounds removes a ray for good.
constexpr int kMostEasings = 200;

class Ladder {
 public:
  Ladder(const Model& model, Outcome claim, const Limits& limits,
         std::optional<std::int64_t> most_pivots, Context& context)
      : model_(model),
        limits_(limits),
        pivots_{most_pivots},
        context_(context),
        claimed_(claim.status),
        point_(std::move(claim.solution)),
        primal_ray_(proven_primal_ray(model, claim.certificate.primal_ray)) {
    point_.basis = mended_basis(model, std::move(point_.basis));
  }

  Outcome run() && {
    Status status = Status::numerical_trouble;
    try {
      status = climb();
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    Certificate certificate;
    if (status == Status::infeasible) certificate.dual_ray = std::move(dual_ray_);
    if (status == Status::unbounded) certificate.primal_ray = std::move(primal_ray_);
    return {status, std::move(point_), std::move(certificate), {.simplex = pivots_.made}};
  }

 private:
  Status climb() {
    for (const Arithmetic* arithmetic :
         {&arithmetic_of(double()), &arithmetic_of(DoubleDouble())}) {
      if (const std::optional<Status> verdict = refine_in(*arithmetic)) return *verdict;
      if (!may_need_digits_) break;
      announced_ = false;
      is_last_floating_rung_ = true;
    }
    return solve_in_rationals();
  }

  /// The model whose vertices are examined.
  [[nodiscard]] const Model& current() const { return eased_ ? *eased_ : model_; }

  std::optional<Status> refine_in(const Arithmetic& arithmetic) {
    Magnifier magnifier;
    for (int round = 0; round < kMostRounds + easings_; ++round) {
      const Solution none;
      std::optional<RefinedVertex> vertex = refine_vertex(
          current(), point_.basis, solver_ ? none : point_, limits_, arithmetic, context_);
      if (!vertex && !is_last_floating_rung_) return std::nullopt;
      if (vertex) {
        point_ = vertex->solution(current());
        may_need_digits_ = !vertex->rests_on_rounding;
        if (!may_need_digits_) return std::nullopt;
        // With a ray in hand, any feasible point will do.
        if (!primal_ray_.empty()) vertex->improving.clear();
        if (vertex->is_optimal()) return judge();
      }
      announce(arithmetic, vertex);

      if (!solver_) solver_.emplace(model_);
      Correction correction =
          vertex ? magnifier.around(current(), *vertex, *solver_) : without_correction(current());
      if (!primal_ray_.empty()) std::ranges::fill(correction.cost, 0.0);
      const CorrectionSolver::Step step = take_step(correction, arithmetic);

      if (step.status == Status::infeasible) {
        std::vector<double> ray = proven_dual_ray(model_, step.certificate.dual_ray);
        if (vertex && tolerates(ray) && ease(*vertex, step.certificate.dual_ray)) {
          if (!ray.empty()) dual_ray_ = std::move(ray);
          continue;
        }
        if (!ray.empty()) {
          dual_ray_ = std::move(ray);
          return Status::infeasible;
        }
      }
      if (step.status == Status::unbounded && primal_ray_.empty()) {
        primal_ray_ = proven_primal_ray(model_, step.certificate.primal_ray);
        if (move_to(step.basis) || !primal_ray_.empty()) continue;
      }
      if (!move_to(step.basis)) break;
    }
    return std::nullopt;
  }

  void announce(const Arithmetic& arithmetic, const std::optional<RefinedVertex>& vertex) {
    if (!std::exchange(announced_, true)) {
      context_.info("The claim '{}' is in doubt: iterative refinement in {}", to_string(claimed_),
                    arithmetic.name);
    }
    if (!vertex) return context_.detail("The basis is singular");
    context_.detail(
        "{} bounds are violated and {} multipliers have the wrong sign, after {} pivots",
        vertex->infeasible.size(), vertex->improving.size(), pivots_.made);
  }

  CorrectionSolver::Step take_step(const Correction& correction, const Arithmetic& arithmetic) {
    SimplexOptions options;
    options.may_restart = false;
    options.iteration_limit = pivots_.left();
    CorrectionSolver::Step step = solver_->solve(
        correction, joined(point_.basis.columns, point_.basis.rows), arithmetic, options, context_);
    pivots_.made += step.pivots;
    context_.throw_if_stopped();
    if (step.status == Status::iteration_limit && pivots_.are_spent()) throw Stopped{step.status};
    return step;
  }

  /// Returns false if that is the present basis.
  bool move_to(std::span<const BasisStatus> statuses) {
    Basis basis = mended_basis(model_, split_basis(statuses, model_.columns()));
    return std::exchange(point_.basis, std::move(basis)) != point_.basis;
  }

  /// A ray stands if it holds and the method too found the model infeasible. Otherwise a point
  /// within the tolerance is the answer that the user expects.
  [[nodiscard]] bool tolerates(const std::vector<double>& proven_ray) const {
    return easings_ < kMostEasings && (proven_ray.empty() || claimed_ != Status::infeasible ||
                                       waived(limits_.feasibility) > 0);
  }

  bool ease(const RefinedVertex& vertex, std::span<const double> ray) {
    if (!eased_) eased_ = model_;
    if (!ease_bounds(model_, vertex, ray, limits_.feasibility, *eased_)) return false;
    if (easings_++ == 0) context_.info("The model is feasible only within the tolerance");
    return true;
  }

  /// For a point that is optimal for current(), or feasible beside a ray.
  [[nodiscard]] std::optional<Status> judge() const {
    if (primal_ray_.empty() ? proves_optimal(model_, point_, limits_)
                            : judge_point(model_, point_, limits_).holds()) {
      return primal_ray_.empty() ? Status::optimal : Status::unbounded;
    }
    // The eased bounds are worth too much of the objective to pass for the model's.
    if (!dual_ray_.empty()) return Status::infeasible;
    return std::nullopt;
  }

  Status solve_in_rationals() {
    context_.info("The claim '{}' is in doubt: rational arithmetic", to_string(claimed_));
    Result exact;
    exact.solution.basis = point_.basis;
    const Status status = prove_answer(current(), {}, pivots_, exact, context_).status;
    point_ = std::move(exact.solution);
    if (status == Status::infeasible) {
      dual_ray_ = proven_dual_ray(model_, exact.certificate.dual_ray);
      return dual_ray_.empty() ? Status::numerical_trouble : status;
    }
    primal_ray_ = proven_primal_ray(model_, exact.certificate.primal_ray);
    if (status == Status::unbounded && primal_ray_.empty()) return Status::numerical_trouble;
    return judge().value_or(Status::numerical_trouble);
  }

  const Model& model_;
  const Limits& limits_;
  PivotCount pivots_;
  Context& context_;
  Status claimed_;

  Solution point_;                  ///< Its values may date from an earlier basis.
  std::vector<double> primal_ray_;  ///< Proven, or empty.
  std::vector<double> dual_ray_;    ///< Likewise.
  std::optional<Model> eased_;
  std::optional<CorrectionSolver> solver_;
  int easings_ = 0;
  bool announced_ = false;
  bool may_need_digits_ = true;
  bool is_last_floating_rung_ = false;
};

}  // namespace

Outcome settle(const Model& model, Outcome claim, const Limits& limits,
               std::optional<std::int64_t> most_pivots, Context& context) {
  return Ladder(model, std::move(claim), limits, most_pivots, context).run();
}

}  // namespace dikin
