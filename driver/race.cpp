#include "driver/race.hpp"

#include "driver/cost_model.hpp"
#include "driver/methods/cold_simplex.hpp"
#include "solver/runtime/thread_poll.hpp"

namespace dikin {

SimplexRace::SimplexRace(const Model& model, Context& context)
    : context_(context),
      side_(Context::beside(context)),
      callers_budget_(context.budget(), kInfinity),
      sides_budget_(side_.budget(), kInfinity),
      start_(context.work()) {
  const std::lock_guard lock(mutex_);
  simplex_ = std::async(std::launch::async, [this, &model] { run(model); });
  context.pool().set_active(context.pool().threads() - 1);
}

SimplexRace::~SimplexRace() {
  sides_budget_.end_at(-1);
  if (simplex_.valid()) simplex_.wait();
}

void SimplexRace::run(const Model& model) {
  Outcome outcome;
  try {
    outcome = cold_dual_simplex(
        model, {.iteration_limit = side_.budget().left(&Iterations::simplex)}, side_);
  } catch (const Stopped& stopped) {
    outcome.status = stopped.status;
  } catch (const std::bad_alloc&) {
    outcome.status = Status::out_of_memory;
  }
  const std::lock_guard lock(mutex_);
  if (is_proven(outcome.status)) verdict_ = std::move(outcome);
  stop_caller_if_beaten();
  context_.pool().set_active(context_.pool().threads());
}

/// Before the grant, the simplex has won once the caller's count passes its own, weighted.
void SimplexRace::stop_caller_if_beaten() {
  if (!verdict_) return;
  if (!allowance_) return callers_budget_.end_at(start_ + kSimplexWeight * side_.work());
  callers_budget_.end_at(side_.work() <= *allowance_ ? -1 : kInfinity);
}

void SimplexRace::grant(double further_work) {
  const std::lock_guard lock(mutex_);
  if (allowance_) return;
  allowance_ = (context_.work() - start_) / kSimplexWeight + further_work;
  sides_budget_.end_at(*allowance_);
  stop_caller_if_beaten();
}

std::optional<Outcome> SimplexRace::finish() {
  grant(0);
  ThreadPoll::wait_for(simplex_);
  if (!verdict_ || side_.work() > allowance_) return std::nullopt;
  // How far the caller got depends on timing, and later budgets must not.
  context_.charge(start_ + side_.work() - context_.work());
  return std::move(verdict_);
}

}  // namespace dikin
