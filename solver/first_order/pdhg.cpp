#include "solver/first_order/pdhg.hpp"

#include <cmath>

#include "solver/first_order/errors.hpp"

namespace dikin::first_order {
namespace {

constexpr std::int64_t kIterationsPerCheck = 64;
constexpr std::int64_t kChecksPerRayTest = 4;
constexpr std::int64_t kDefaultIterationLimit = 100'000'000;
constexpr double kWorkBetweenPdhgLines = 5e8;

/// A restart is due when the move has shrunk to the first share of its length at the anchor; or to
/// the second, and grows again; or when the third share of all iterations has passed without one.
constexpr double kSufficientDecay = 0.2;
constexpr double kNecessaryDecay = 0.5;
constexpr double kLongestEpoch = 0.36;

/// The controller that brings the primal weight to the ratio of the dual and the primal distance.
constexpr double kProportionalGain = 0.99;
constexpr double kIntegralGain = 0.01;
constexpr double kIntegralMemory = 0.3;
/// Beyond this ratio of the two infeasibilities, the distances say nothing about the weight.
constexpr double kLargestImbalance = 1e8;
constexpr double kLeastDistance = 1e-16;
constexpr double kLargestDistance = 1e12;

constexpr double kRayCandidateError = 1e-6;
/// A refused claim is made again when its error has shrunk by this factor, or after this many times
/// the iterations.
constexpr double kNewsworthyShrink = 0.5;
constexpr double kNewsworthyGrowth = 1.5;
constexpr double kPatienceFactor = 4;
constexpr double kErrorAtPrecision = 1e-14;

double distance_between(std::span<const double> a, std::span<const double> b) {
  double squares = 0;
  for (std::size_t k = 0; k < a.size(); ++k) squares += (a[k] - b[k]) * (a[k] - b[k]);
  return std::sqrt(squares);
}

/// Keeps the costly check of a claim from running at every test.
class Proposal {
 public:
  bool is_due(double error, std::int64_t iteration) {
    const auto now = static_cast<double>(iteration);
    if (error >= kNewsworthyShrink * error_ && now < kNewsworthyGrowth * iteration_) return false;
    error_ = error;
    iteration_ = now;
    return true;
  }

 private:
  double error_ = kInfinity;
  double iteration_ = 0;
};

class PdhgRun {
 public:
  PdhgRun(const Model& model, const PdhgOptions& options, Context& context)
      : options_(options),
        context_(context),
        form_(model),
        halpern_(form_, context),
        best_(halpern_.image()),
        balanced_weight_(halpern_.weight()) {}

  PdhgOutcome run() {
    context_.info("{:>9} {:>16} {:>16} {:>9} {:>9} {:>9} {:>9} {:>7}", "iter", "primal objective",
                  "dual objective", "primal", "dual", "gap", "weight", "time");
    const std::int64_t limit = options_.iteration_limit.value_or(kDefaultIterationLimit);
    while (iteration_ < limit) {
      const double move = advance(std::min(kIterationsPerCheck, limit - iteration_));
      measure();
      if (auto verdict = accepted_claim()) return {std::move(*verdict), errors_.worst()};
      if (const auto reason = context_.stop_reason()) return give_up(*reason);
      if (!std::isfinite(move) || move == 0 || errors_.worst() <= kErrorAtPrecision) {
        return give_up(Status::numerical_trouble);
      }
      if (wants_restart(move)) halpern_.restart(next_weight());
    }
    return give_up(Status::iteration_limit);
  }

 private:
  /// Returns the length of the last move.
  double advance(std::int64_t steps) {
    double move = 0;
    for (std::int64_t step = 1; step <= steps; ++step, ++iteration_) {
      if (halpern_.since_restart() == 0) {
        move = first_move_ = halpern_.iterate_and_record();
        last_move_ = kInfinity;
      } else if (step == steps) {
        move = halpern_.iterate_and_record();
      } else {
        halpern_.iterate();
      }
    }
    return move;
  }

  void measure() {
    errors_ = measure_errors(form_, halpern_.image(), context_.pool());
    if (errors_.worst() <= best_error_) {
      best_error_ = errors_.worst();
      best_ = halpern_.image();
    }
    if (best_error_ <= options_.rough_tolerance && !rough_since_) rough_since_ = iteration_;
    if (context_.work() >= next_line_) {
      next_line_ = context_.work() + kWorkBetweenPdhgLines;
      context_.info("{:>9} {:>16.8e} {:>16.8e} {:>9.1e} {:>9.1e} {:>9.1e} {:>9.1e} {:>6.2f}s",
                    iteration_, context_.shown(errors_.primal_objective),
                    context_.shown(errors_.dual_objective), errors_.primal, errors_.dual,
                    errors_.gap, halpern_.weight(), context_.seconds());
    }
    if (!context_.observed()) return;
    context_.report(
        {.phase = Phase::barrier,
         .iteration = iteration_,
         .primal_objective = errors_.primal_objective,
         .dual_objective = errors_.dual_objective,
         .primal_infeasibility = errors_.primal,
         .dual_infeasibility = errors_.dual,
         .column_values = [this] { return form_.columns_of_model(halpern_.image().x); }});
  }

  [[nodiscard]] Outcome claim(Status status, const Pair& point) const {
    Outcome outcome{status, form_.solution(point.x, point.y), {}, {.barrier = iteration_}};
    if (status == Status::infeasible)
      outcome.certificate.dual_ray = form_.rows_of_model(halpern_.move().y);
    if (status == Status::unbounded)
      outcome.certificate.primal_ray = form_.columns_of_model(halpern_.move().x);
    return outcome;
  }

  std::optional<Outcome> propose(Status status, Proposal& proposal, double error, double tolerance,
                                 const Pair& point) {
    if (!(error <= tolerance) || !proposal.is_due(error, iteration_)) return std::nullopt;
    Outcome outcome = claim(status, point);
    return options_.accept(outcome) ? std::optional(std::move(outcome)) : std::nullopt;
  }

  /// Without a saddle point, the moves tend to a ray (Applegate et al. 2024).
  std::optional<Outcome> accepted_claim() {
    const bool is_late = rough_since_ && static_cast<double>(iteration_) >=
                                             kPatienceFactor * static_cast<double>(*rough_since_);
    const double tolerance = is_late ? options_.rough_tolerance : options_.tolerance;
    if (auto optimum = propose(Status::optimal, optimum_, best_error_, tolerance, best_))
      return optimum;
    if (iteration_ % (kChecksPerRayTest * kIterationsPerCheck) != 0) return std::nullopt;
    if (auto ray = propose(Status::infeasible, dual_ray_, dual_ray_error(form_, halpern_.move().y),
                           kRayCandidateError, best_)) {
      return ray;
    }
    return propose(Status::unbounded, primal_ray_, primal_ray_error(form_, halpern_.move().x),
                   kRayCandidateError, best_);
  }

  bool wants_restart(double move) {
    const bool grows = move > std::exchange(last_move_, move);
    return move <= kSufficientDecay * first_move_ ||
           (grows && move <= kNecessaryDecay * first_move_) ||
           static_cast<double>(halpern_.since_restart()) >=
               kLongestEpoch * static_cast<double>(iteration_);
  }

  double next_weight() {
    const double primal = distance_between(halpern_.image().x, halpern_.anchor().x);
    const double dual = distance_between(halpern_.image().y, halpern_.anchor().y);
    const double imbalance = std::abs(std::log(errors_.dual / errors_.primal));
    const bool is_informative =
        std::min(primal, dual) > kLeastDistance && std::max(primal, dual) < kLargestDistance &&
        (errors_.dual == 0 || errors_.primal == 0 || imbalance < std::log(kLargestImbalance));
    if (!is_informative) {
      integral_ = 0;
      return balanced_weight_;
    }
    const double error = std::log(dual / (primal * halpern_.weight()));
    integral_ = kIntegralMemory * integral_ + error;
    const double weight =
        halpern_.weight() * std::exp(kProportionalGain * error + kIntegralGain * integral_);
    if (imbalance < least_imbalance_) {
      least_imbalance_ = imbalance;
      balanced_weight_ = weight;
    }
    return weight;
  }

  [[nodiscard]] PdhgOutcome give_up(Status status) const {
    return {claim(status, best_), best_error_};
  }

  const PdhgOptions& options_;
  Context& context_;
  SaddleForm form_;
  Halpern halpern_;
  std::int64_t iteration_ = 0;
  double next_line_ = 0;

  Errors errors_;
  Pair best_;
  double best_error_ = kInfinity;
  std::optional<std::int64_t> rough_since_;
  Proposal optimum_;
  Proposal dual_ray_;
  Proposal primal_ray_;

  double first_move_ = 0;
  double last_move_ = kInfinity;
  double integral_ = 0;
  double balanced_weight_;  ///< The one that left the two infeasibilities most alike.
  double least_imbalance_ = kInfinity;
};

}  // namespace
}  // namespace dikin::first_order

namespace dikin {

PdhgOutcome run_pdhg(const Model& model, const PdhgOptions& options, Context& context) {
  return first_order::PdhgRun(model, options, context).run();
}

}  // namespace dikin
