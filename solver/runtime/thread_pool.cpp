#include "solver/runtime/thread_pool.hpp"

#include <system_error>
#include <utility>

#include "solver/runtime/stopwatch.hpp"

namespace dikin {
namespace {

/// An idle worker polls this long before it sleeps; waking it costs a good part of that.
constexpr double kPollSeconds = 500e-6;

}  // namespace

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(mutex_);
    closing_ = true;
  }
  wake_.notify_all();
  for (std::thread& worker : workers_) worker.join();
}

void ThreadPool::start_workers() {
  try {
    while (std::ssize(workers_) + 1 < threads_) {
      const int thread = static_cast<int>(workers_.size()) + 1;
      workers_.emplace_back([this, thread] { serve(thread); });
    }
  } catch (const std::system_error&) {
    // The system has no more threads to give; those that exist do all the tasks.
    active_ = static_cast<int>(workers_.size()) + 1;
  }
}

void ThreadPool::share(int tasks, const void* body, Call call) {
  if (workers_.empty()) start_workers();
  body_ = body;
  call_ = call;
  tasks_ = tasks;
  unfinished_ = tasks;
  unclaimed_ = tasks;
  if (sleepers_ > 0) {
    const std::lock_guard lock(mutex_);
    wake_.notify_all();
  }
  take_tasks(0);
  wait_until([this] { return unfinished_ == 0; });
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void ThreadPool::take_tasks(int thread) {
  for (int left = unclaimed_; left > 0;) {
    if (!unclaimed_.compare_exchange_weak(left, left - 1)) continue;
    try {
      call_(body_, tasks_ - left, thread);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!failure_) failure_ = std::current_exception();
    }
    --unfinished_;
    left = unclaimed_;
  }
}

void ThreadPool::serve(int thread) {
  const auto wanted = [&] { return closing_ || (unclaimed_ > 0 && thread < active_); };
  while (!closing_) {
    if (!spin_until(wanted)) {
      const Stopwatch idle;
      while (!wanted() && idle.seconds() < kPollSeconds) std::this_thread::yield();
    }
    if (!wanted()) {
      std::unique_lock lock(mutex_);
      ++sleepers_;
      wake_.wait(lock, wanted);
      --sleepers_;
    }
    take_tasks(thread);
  }
}

}  // namespace dikin
