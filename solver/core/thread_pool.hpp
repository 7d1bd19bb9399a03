#pragma once

#include <atomic>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace dikin {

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

  /// Calls body(task, thread) for each task in [0, tasks), started in increasing order, where
  /// 0 <= thread < threads() names the scratch space that the call may use. Returns when all have
  /// ended, and rethrows the first exception. A task must not call run().
  template <class Body>
  void run(int tasks, const Body& body) {
    if (tasks <= 1 || active_ <= 1) {
      for (int task = 0; task < tasks; ++task) body(task, 0);
      return;
    }
    share(tasks, &body, [](const void* erased, int task, int thread) {
      (*static_cast<const Body*>(erased))(task, thread);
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
