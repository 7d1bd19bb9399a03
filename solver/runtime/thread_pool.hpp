#pragma once

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

#include "solver/runtime/task_dealer.hpp"
#include "solver/runtime/task_listener.hpp"

namespace dikin {

/// Asks `is_done` for a few microseconds, which is less than it costs to yield the processor and
/// get it back. Returns the last answer.
template <class Test>
bool spin_until(const Test& is_done) {
  constexpr int kSpins = 300;
  for (int spin = 0; spin < kSpins; ++spin) {
    if (is_done()) return true;
#ifdef __x86_64__
    __builtin_ia32_pause();
#endif
  }
  return false;
}

/// For what another running thread is about to do.
template <class Test>
void wait_until(const Test& is_done) {
  if (spin_until(is_done)) return;
  while (!is_done()) std::this_thread::yield();
}

/// Fork-join parallelism for one solve. The caller takes tasks too and never waits for a worker
/// that has not taken one, so a busy machine costs no more than running alone. Threads start at
/// the first parallel run.
class ThreadPool {
 public:
  explicit ThreadPool(int threads) : threads_(threads), active_(threads) {}
  ~ThreadPool();
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;

  [[nodiscard]] int threads() const { return threads_; }

  /// Lets only the first `count` threads take tasks, while the others' cores do something else.
  /// Safe on any thread.
  void set_active(int count) { active_ = count; }
  [[nodiscard]] int active() const { return active_; }

  /// Calls body(task, thread) for each task in [0, tasks), started in increasing order, where
  /// 0 <= thread < threads() names the scratch space that the call may use. Returns when all have
  /// ended, and rethrows the first exception. A task must not call run().
  template <class Body>
  void run(int tasks, const Body& body) {
    if (tasks <= 1 || active_ <= 1) {
      TaskListener* const listener = tasks > 1 ? TaskListener::installed : nullptr;
      for (int task = 0; task < tasks; ++task) {
        if (listener != nullptr) listener->begin_task();
        body(task, 0);
      }
      if (listener != nullptr) listener->end_run();
      return;
    }
    share(tasks, &body, [](const void* erased, int task, int thread) {
      (*static_cast<const Body*>(erased))(task, thread);
    });
  }

  /// As run(), for as many tasks as a TaskDealer hands out. They must never wait for each other.
  template <class Body>
  void run_ranged(int tasks, const Body& body) {
    const int ranges = std::min<int>(active_, tasks);
    if (ranges <= 1) return run(tasks, body);
    TaskDealer dealer(tasks, ranges);
    run(ranges, [&](int /*turn*/, int thread) {
      for (int task = dealer.take(thread); task >= 0; task = dealer.take(thread))
        body(task, thread);
    });
  }

 private:
  using Call = void (*)(const void*, int, int);

  void share(int tasks, const void* body, Call call);
  void start_workers();
  void take_tasks(int thread);
  void serve(int thread);

  int threads_;
  std::atomic<int> active_;
  std::vector<std::thread> workers_;

  // The current run. A thread reads these only while it holds one of the run's tasks.
  const void* body_ = nullptr;
  Call call_ = nullptr;
  int tasks_ = 0;
  std::exception_ptr failure_;

  std::atomic<int> unclaimed_ = 0;
  std::atomic<int> unfinished_ = 0;
  std::atomic<int> sleepers_ = 0;
  std::atomic<bool> closing_ = false;
  std::mutex mutex_;
  std::condition_variable wake_;
};

}  // namespace dikin
