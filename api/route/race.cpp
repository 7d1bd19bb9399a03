#include "api/route/race.hpp"

#include <algorithm>

#include "api/route/cold_simplex.hpp"
#include "solver/core/thread_poll.hpp"

namespace dikin {
namespace {

/// On large models, a unit of the simplex's count takes about this share of the barrier's time.
constexpr double kSimplexWeight = 0.55;
/// Each violated row is forecast to take as many pivots as the last ones have, within these limits.
constexpr double kFewestPivotsPerViolation = 0.6;
constexpr double kMostPivotsPerViolation = 4;
/// Rates are means over this many samples, the last two fifths of the work.
constexpr std::size_t kPricedSamples = 6;
/// Early forecasts are wild. Until this share of the budget is spent, they count in proportion.
constexpr double kTrustedShare = 0.45;

}  // namespace

SimplexRace::SimplexRace(const Model& model, const Options& options, Context& context)
    : context_(context), side_(Context::beside(context)), start_(context.work()) {
  const std::lock_guard lock(mutex_);
  simplex_ = std::async(std::launch::async, [this, &model, &options] { run(model, options); });
  context.pool().set_active(context.pool().threads() - 1);
}

SimplexRace::~SimplexRace() {
  side_.limit_work(-1);
  if (simplex_.valid()) simplex_.wait();
  context_.limit_work(kInfinity);
}

void SimplexRace::run(const Model& model, const Options& options) {
  Outcome outcome;
  try {
    const std::function watch = [this](std::int64_t pivots, Index rows) { observe(pivots, rows); };
    outcome = cold_dual_simplex(
        model, {.iteration_limit = options.iteration_limit, .watch = &watch}, side_);
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const std::bad_alloc&) {
    outcome.status = Status::out_of_memory;
  }
  const std::lock_guard lock(mutex_);
  if (is_proven(outcome.status)) verdict_ = std::move(outcome);
  limit_the_caller();
  context_.pool().set_active(context_.pool().threads());
}

void SimplexRace::observe(std::int64_t pivots, Index violated) {
  const std::lock_guard lock(mutex_);
  Sample now{simplex_work(), static_cast<double>(pivots), static_cast<double>(violated), 0};
  if (samples_.size() >= kPricedSamples) {
    const Sample& earlier = samples_[samples_.size() - kPricedSamples];
    const double made = now.pivots - earlier.pivots;
    const double mended = std::clamp((earlier.violated - now.violated) / made,
                                     1 / kMostPivotsPerViolation, 1 / kFewestPivotsPerViolation);
    now.forecast = now.work + now.violated / mended * (now.work - earlier.work) / made;
  }
  samples_.push_back(now);
  apply_budget();
}

/// What the simplex does before the caller's count reaches the grant always stands, since the clock
/// decides which of the two comes first.
void SimplexRace::apply_budget() {
  for (const Sample& sample : samples_) {
    const double trust = std::min(1.0, sample.work / (kTrustedShare * granted_));
    if (trust * sample.forecast > granted_) {
      budget_ = std::min(budget_, std::max(sample.work, granted_at_));
    }
  }
  side_.limit_work(budget_ / kSimplexWeight);
}

double SimplexRace::callers_work() const {
  return std::max(context_.work() - start_, least_callers_work_);
}

double SimplexRace::simplex_work() const {
  return kSimplexWeight * side_.work();
}

bool SimplexRace::simplex_is_within_budget() const {
  return verdict_ && simplex_work() <= budget_;
}

void SimplexRace::limit_the_caller() {
  if (!simplex_is_within_budget()) return context_.limit_work(kInfinity);
  context_.limit_work(simplex_work() <= least_callers_work_ ? -1 : start_ + simplex_work());
}

void SimplexRace::set_budget(double further_work) {
  const std::lock_guard lock(mutex_);
  granted_at_ = callers_work();
  budget_ = granted_ = granted_at_ + further_work;
  apply_budget();
  limit_the_caller();
}

void SimplexRace::count_in_advance(double further_work) {
  const std::lock_guard lock(mutex_);
  least_callers_work_ = callers_work() + further_work;
  limit_the_caller();
}

std::optional<Outcome> SimplexRace::finish() {
  {
    const std::lock_guard lock(mutex_);
    budget_ = std::min(budget_, callers_work());
    apply_budget();
    limit_the_caller();
  }
  ThreadPoll::wait_for(simplex_);
  return simplex_is_within_budget() ? std::move(verdict_) : std::nullopt;
}

}  // namespace dikin
