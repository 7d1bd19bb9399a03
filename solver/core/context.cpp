#include "solver/core/context.hpp"

#include "solver/core/system/platform.hpp"
#include "solver/core/thread_poll.hpp"

namespace dikin {

Context::Context(const Options& options, int threads)
    : pool_(threads > 0 ? threads : usable_cores()),
      time_limit_(options.time_limit),
      interrupt_(options.interrupt),
      log_(options.log),
      log_level_(options.log_level),
      progress_(options.progress),
      observer_(options.observer) {}

Context Context::beside(const Context& parent) {
  return Context(&parent);
}

std::optional<Status> Context::outside_reason() const {
  if (parent_ != nullptr) return parent_->outside_reason();
  if (cancelled_ || (interrupt_ != nullptr && *interrupt_)) return Status::interrupted;
  if (time_limit_ < kInfinity && seconds() >= time_limit_) return Status::time_limit;
  return std::nullopt;
}

std::optional<Status> Context::stop_reason() const {
  ThreadPoll::run_if_due();
  if (const auto reason = outside_reason()) return reason;
  if (work() > work_limit_.load(std::memory_order_relaxed)) return Status::interrupted;
  return std::nullopt;
}

void Context::throw_if_stopped() const {
  if (const auto reason = stop_reason()) throw Stopped{*reason};
}

void Context::report(Progress progress) {
  if (!progress_) return;
  progress.seconds = seconds();
  progress.primal_objective = shown(progress.primal_objective);
  progress.dual_objective = shown(progress.dual_objective);
  if (!progress_(progress)) cancelled_ = true;
}

}  // namespace dikin
