#include "api/route/race.hpp"

#include <algorithm>

#include "solver/core/thread_poll.hpp"
#include "solver/simplex/simplex.hpp"

namespace dikin {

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
    outcome = dual_simplex(model, {}, {.iteration_limit = options.iteration_limit}, side_);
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

bool SimplexRace::simplex_is_within_budget() const {
  return verdict_ && side_.work() <= budget_;
}

void SimplexRace::limit_the_caller() {
  context_.limit_work(simplex_is_within_budget() ? start_ + side_.work() : kInfinity);
}

void SimplexRace::set_budget(double further_work) {
  const std::lock_guard lock(mutex_);
  budget_ = std::min(budget_, context_.work() - start_ + further_work);
  side_.limit_work(budget_);
  limit_the_caller();
}

std::optional<Outcome> SimplexRace::finish() {
  set_budget(0);
  ThreadPoll::wait_for(simplex_);
  return simplex_is_within_budget() ? std::move(verdict_) : std::nullopt;
}

}  // namespace dikin
