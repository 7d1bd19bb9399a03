#pragma once

#include <atomic>

#ifdef __x86_64__
#include <xmmintrin.h>
#endif

#include "dikin/sparse_matrix.hpp"
#include "solver/runtime/thread_pool.hpp"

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

/// The first `batches` of `count` tasks wait for none, and are dealt to the threads.
struct TaskList {
  Index batches;
  Offset count;
  bool is_shared;  ///< Or else this thread runs them all.
};

enum class Sweep { upwards, downwards };

/// Calls body(task, thread) for each, the batches first or last. `body` must not throw.
template <class Body>
void run_tasks(ThreadPool& pool, TaskList list, Sweep sweep, const Body& body) {
  const auto count = static_cast<int>(list.count);
  const bool is_upwards = sweep == Sweep::upwards;
  TaskDealer dealer(list.batches, list.is_shared ? pool.active() : 1);
  const auto take_turn = [&](int turn, int thread) {
    [[maybe_unused]] const FlushSubnormals flush;
    const int task = is_upwards ? turn : count - 1 - turn;
    if (task >= list.batches) return body(task, thread);
    body(is_upwards ? dealer.take(thread) : dealer.take_backwards(thread), thread);
  };
  if (list.is_shared) return pool.run(count, take_turn);
  for (int turn = 0; turn < count; ++turn) take_turn(turn, 0);
}

}  // namespace dikin::factor
