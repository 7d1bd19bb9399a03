#include "solver/analysis/ladder/ladder.hpp"

#include <algorithm>

#include "solver/analysis/acceptance/rays.hpp"
#include "solver/analysis/exact/proof.hpp"
#include "solver/analysis/ladder/magnifier.hpp"
#include "solver/analysis/ladder/side_budget.hpp"
#include "solver/analysis/ladder/tolerance.hpp"
#include "solver/analysis/vertex/variables.hpp"

namespace dikin {
namespace {

/// A round gains about seven digits, so a rung that needs more is going in circles.
constexpr int kMostRounds = 12;
/// Each of these further rounds removes a ray for good.
constexpr int kMostEasings = 200;
/// A change of the objective by this share of 1 + its magnitude refutes a claim.
constexpr double kRefutingChange = 1e-8;

class Ladder {
 public:
  Ladder(const Model& model, Outcome claim, const Limits& limits, const Effort& effort,
         Context& context)
      : model_(model),
        limits_(limits),
        context_(context),
        pivots_{effort.most_pivots},
        may_go_exact_(effort.may_go_exact),
        factors_(effort.factors),
        claimed_(claim.status),
        claim_(std::move(claim.solution)),
        basis_(mended_basis(model, claim_.basis)),
        primal_ray_(proven_primal_ray(model, claim.certificate.primal_ray)) {}

  Settled run() && {
    Status status = Status::numerical_trouble;
    try {
      status = climb();
    } catch (const Stopped& stopped) {
      status = stopped.status;
    }
    Certificate certificate;
    if (status == Status::infeasible) certificate.dual_ray = std::move(dual_ray_);
    if (status == Status::unbounded) certificate.primal_ray = std::move(primal_ray_);
    return {{status,
             std::move(point_ ? *point_ : claim_),
             std::move(certificate),
             {.simplex = pivots_.made}},
            std::move(judgement_)};
  }

 private:
  Status climb() {
    const Arithmetic& wide = arithmetic_of(DoubleDouble());
    for (const Arithmetic* arithmetic : {&arithmetic_of(double()), &wide}) {
      if (const auto verdict = refine_in(*arithmetic, /*repairs=*/arithmetic == &wide))
        return *verdict;
      if (rests_on_rounding_ || budget_is_spent_) break;
    }
    if (!challenged_ || rests_on_rounding_)
      return may_go_exact_ ? solve_in_rationals() : Status::numerical_trouble;
    context_.info("The objective has not moved, so the optimum stands within the tolerances");
    point_ = std::move(challenged_);
    return judge().value_or(Status::numerical_trouble);
  }

  /// The model whose vertices are examined.
  [[nodiscard]] const Model& current() const { return eased_ ? *eased_ : model_; }

  /// With `repairs`, the simplex also takes over a basis that is singular in this arithmetic.
  std::optional<Status> refine_in(const Arithmetic& arithmetic, bool repairs) {
    Magnifier magnifier;
    for (int round = 0; round < kMostRounds + easings_; ++round) {
      const std::optional<RefinedVertex> vertex = examine(arithmetic);
      if (vertex ? rests_on_rounding_ : !repairs) break;
      if (vertex && vertex->is_optimal()) return judge();
      if (budget_is_spent_) break;
      if (round == 0)
        context_.info("The answer is in doubt: iterative refinement in {}", arithmetic.name);
      if (!solver_) open_challenge();

      const CorrectionSolver::Step step = take_step(
          vertex ? magnifier.around(current(), *vertex, *solver_) : without_correction(current()),
          arithmetic);
      if (budget_is_spent_ && step.status == Status::interrupted) break;
      bool has_news = false;
      if (step.status == Status::infeasible) {
        std::vector<double> ray = proven_dual_ray(model_, step.certificate.dual_ray);
        const bool is_proof = !ray.empty();
        if (is_proof) dual_ray_ = std::move(ray);
        if (vertex && tolerates(is_proof) && ease(*vertex, step.certificate.dual_ray)) continue;
        if (is_proof) return Status::infeasible;
      } else if (step.status == Status::unbounded && primal_ray_.empty()) {
        primal_ray_ = proven_primal_ray(model_, step.certificate.primal_ray);
        has_news = !primal_ray_.empty();
        if (has_news) close_challenge();
      }
      Basis next = mended_basis(model_, split_basis(step.basis, model_.columns()));
      if (std::exchange(basis_, std::move(next)) == basis_ && !has_news) break;
    }
    return std::nullopt;
  }

  /// The forward check of the present basis.
  std::optional<RefinedVertex> examine(const Arithmetic& arithmetic) {
    const Solution no_guess;
    std::optional<RefinedVertex> vertex =
        refine_vertex(current(), basis_, solver_ ? no_guess : claim_, limits_, arithmetic, context_,
                      std::exchange(factors_, nullptr));
    if (!vertex) {
      context_.detail("The basis is too ill-conditioned for {}", arithmetic.name);
      return vertex;
    }
    point_ = vertex->solution(current());
    rests_on_rounding_ = vertex->rests_on_rounding;
    if (!primal_ray_.empty()) vertex->improving.clear();  // Any feasible point will do.
    if (vertex->is_optimal()) return vertex;
    context_.detail(
        "After {} pivots, {} bounds are violated and {} multipliers have the wrong sign",
        pivots_.made, vertex->infeasible.size(), vertex->improving.size());
    return vertex;
  }

  void open_challenge() {
    solver_.emplace(model_, context_.pool());
    if (claimed_ != Status::optimal || claim_.basis.empty() || !point_) return;
    if (proves_optimal(model_, *point_, limits_)) {
      challenged_ = point_;
    } else if (proves_optimal(model_, claim_, limits_)) {
      challenged_ = claim_;
    }
    work_limit_ = side_work_limit(context_);
  }

  void close_challenge() {
    challenged_.reset();
    budget_is_spent_ = false;
  }

  [[nodiscard]] bool refutes(const Solution& claim, double change) const {
    return !(std::abs(change) <=
             kRefutingChange * (1 + std::abs(objective_value(model_, claim.column_value))));
  }

  CorrectionSolver::Step take_step(Correction correction, const Arithmetic& arithmetic) {
    if (!primal_ray_.empty()) std::ranges::fill(correction.cost, 0.0);
    std::optional<WorkLimit> limit;
    if (challenged_) limit.emplace(context_, work_limit_);
    CorrectionSolver::Step step =
        solver_->solve(correction, joined(basis_.columns, basis_.rows), arithmetic,
                       {.iteration_limit = pivots_.left(), .may_restart = false}, context_);
    limit.reset();
    pivots_.made += step.pivots;
    if (challenged_ && refutes(*challenged_, step.objective / correction.magnification))
      close_challenge();
    budget_is_spent_ = challenged_ && context_.work() > work_limit_;
    context_.throw_if_stopped();
    if (step.status == Status::iteration_limit && pivots_.are_spent()) throw Stopped{step.status};
    return step;
  }

  /// A ray stands if it is a proof and the method too found the model infeasible. Otherwise a point
  /// within the tolerance is the answer that the user expects.
  [[nodiscard]] bool tolerates(bool is_proof) const {
    return easings_ < kMostEasings &&
           (!is_proof || claimed_ != Status::infeasible || limits_.waived_violation > 0);
  }

  bool ease(const RefinedVertex& vertex, std::span<const double> ray) {
    if (!eased_) eased_ = model_;
    if (!ease_bounds(model_, vertex, ray, limits_.feasibility, *eased_)) return false;
    if (easings_++ == 0) context_.info("The model is feasible only within the tolerance");
    return true;
  }

  /// For a point that is optimal for current(), or feasible beside a ray.
  std::optional<Status> judge() {
    if (!point_) return std::nullopt;
    const bool has_ray = !primal_ray_.empty();
    judgement_ = (has_ray ? judge_point : judge_optimum)(model_, *point_, limits_);
    if (judgement_.holds()) return has_ray ? Status::unbounded : Status::optimal;
    // The eased bounds are worth too much of the objective to pass for the model's.
    if (!dual_ray_.empty()) return Status::infeasible;
    return std::nullopt;
  }

  Status solve_in_rationals() {
    context_.info("The answer is in doubt: rational arithmetic");
    Result exact;
    exact.solution.basis = basis_;
    const Status status =
        prove_answer(current(), {}, typed_decimal, pivots_, exact, context_).status;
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
  Context& context_;
  PivotCount pivots_;
  bool may_go_exact_;
  BasisFactors* factors_;
  Status claimed_;
  Solution claim_;

  Basis basis_;
  std::optional<Solution> point_;  ///< The last vertex examined.
  Judgement judgement_;
  bool rests_on_rounding_ = false;
  std::vector<double> primal_ray_;  ///< Proven, or empty.
  std::vector<double> dual_ray_;    ///< Likewise.
  std::optional<CorrectionSolver> solver_;

  std::optional<Model> eased_;
  int easings_ = 0;

  std::optional<Solution>
      challenged_;  ///< An optimum that meets the rule, while nothing refutes it.
  double work_limit_ = kInfinity;
  bool budget_is_spent_ = false;
};

}  // namespace

Settled settle(const Model& model, Outcome claim, const Limits& limits, const Effort& effort,
               Context& context) {
  return Ladder(model, std::move(claim), limits, effort, context).run();
}

}  // namespace dikin
