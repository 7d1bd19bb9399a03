#include "api/route/race.hpp"

#include <algorithm>

#include "api/route/cold_simplex.hpp"
#include "solver/core/thread_poll.hpp"

namespace dikin {
namespace {

/// On large models, a unit of the simplex's count takes about this share of the barrier's time.
constexpr double kSimplexWeight = 0.55;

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
    const SimplexOptions settings{.iteration_limit = options.iteration_limit,
                                  .watch = &watch,
                                  .wants_interrupted_point = false};
    outcome = cold_dual_simplex(model, settings, side_);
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
  forecast_.observe(simplex_work(), static_cast<double>(pivots), violated);
  apply_budget();
}

/// What the simplex does before the caller's count reaches the grant always stands, since the clock
/// decides which of the two comes first.
void SimplexRace::apply_budget() {
  budget_ = std::min(budget_, std::max(forecast_.hopeless_from(granted_), granted_at_));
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
