#pragma once

#include <atomic>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "dikin/sparse_matrix.hpp"
#include "solver/core/thread_pool.hpp"

namespace dikin::factor {

/// A count by which one task tells others how far it is. It has a cache line to itself.
struct alignas(64) Signal {
  std::atomic<Index> count = 0;

  void reset() { count.store(0, std::memory_order_relaxed); }
  void add(Index amount) {
    count.fetch_add(amount, std::memory_order_release);
    if (TaskListener::installed != nullptr) TaskListener::installed->raise(this);
  }

  /// The pool starts tasks in order, so waiting for an earlier one cannot deadlock.
  void await(Index wanted) const {
    wait_until([&] { return count.load(std::memory_order_acquire) >= wanted; });
    if (TaskListener::installed != nullptr) TaskListener::installed->await(this);
  }
};

/// While it lives, this thread rounds subnormal results to zero. Fill decays into that range in
/// the last iterations of a barrier method, and x86 processors take a hundred cycles over each.
class FlushSubnormals {
#ifdef __x86_64__
 public:
  FlushSubnormals() {
    _mm_setcsr(saved_ | _MM_FLUSH_ZERO_ON);
  }
  ~FlushSubnormals() {
    _mm_setcsr(saved_);
  }
  FlushSubnormals(const FlushSubnormals&) = delete;
  FlushSubnormals& operator=(const FlushSubnormals&) = delete;

 private:
  unsigned saved_ = _mm_getcsr();
#endif
};

/// ThreadPool::run() if `shared`, else the same calls on this thread. `body` must not throw.
template <class Body>
void run_tasks(ThreadPool& pool, bool shared, Offset count, const Body& body) {
  if (shared) {
    pool.run(static_cast<int>(count), [&](int task, int thread) {
      [[maybe_unused]] const FlushSubnormals flush;
      body(task, thread);
    });
    return;
  }
  [[maybe_unused]] const FlushSubnormals flush;
  for (int task = 0; task < count; ++task) body(task, 0);
}

}  // namespace dikin::factor
