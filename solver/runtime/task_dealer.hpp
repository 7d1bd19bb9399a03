#pragma once

#include <atomic>
#include <cstdint>

namespace dikin {

/// Hands out each of a few tasks once. Each thread starts on a range of its own, the same every
/// time, and so finds its data in its own cache. It then takes what is left of the others', from
/// their far ends.
class TaskDealer {
 public:
  static constexpr int kMostTasks = 64;

  TaskDealer(int tasks, int ranges) : tasks_(tasks), ranges_(ranges) {}

  /// -1 when none is left. Safe on any thread.
  int take(int thread) {
    const int first = tasks_ * (thread % ranges_) / ranges_;
    const int end = tasks_ * (thread % ranges_ + 1) / ranges_;
    for (int task = first; task < end; ++task) {
      if (claim(task)) return task;
    }
    for (int task = first - 1; task >= end - tasks_; --task) {
      const int wrapped = task < 0 ? task + tasks_ : task;
      if (claim(wrapped)) return wrapped;
    }
    return -1;
  }

  /// For a second pass: each thread runs through its range backwards, from what is still cached.
  int take_backwards(int thread) {
    const int mirrored = take(ranges_ - 1 - thread % ranges_);
    return mirrored < 0 ? -1 : tasks_ - 1 - mirrored;
  }

 private:
  bool claim(int task) {
    const std::uint64_t bit = std::uint64_t{1} << task;
    return (taken_.load(std::memory_order_relaxed) & bit) == 0 && (taken_.fetch_or(bit) & bit) == 0;
  }

  int tasks_;
  int ranges_;
  std::atomic<std::uint64_t> taken_ = 0;
};

}  // namespace dikin
