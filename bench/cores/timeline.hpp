#pragma once

#include <algorithm>
#include <unordered_map>
#include <vector>

namespace dikin::bench {

/// The time that a computation would take on some number of cores, from its events in the order in
/// which one core meets them. As in ThreadPool, each task goes to the core that is free first, and
/// holds it while it waits.
class Timeline {
 public:
  /// Each run takes `run_cost` longer than its tasks, to start the cores and to join them.
  Timeline(int cores, double run_cost) : cores_(cores), run_cost_(run_cost) {}

  [[nodiscard]] double now() const { return now_; }
  void work(double time) { now_ += time; }

  void begin_task() {
    if (free_at_.empty()) {
      run_start_ = now_;
    } else {
      free_at_[core_] = now_;
    }
    if (std::ssize(free_at_) < cores_) free_at_.push_back(run_start_);
    core_ = std::ranges::min_element(free_at_) - free_at_.begin();
    now_ = free_at_[core_];
  }

  void end_run() {
    now_ = std::max(now_, std::ranges::max(free_at_)) + run_cost_;
    free_at_.clear();
  }

  void raise(const void* signal) { raised_at_[signal] = std::max(raised_at_[signal], now_); }
  void await(const void* signal) { now_ = std::max(now_, raised_at_[signal]); }

 private:
  int cores_;
  double run_cost_;
  double now_ = 0;  // On the core of the present task.
  double run_start_ = 0;
  std::vector<double> free_at_;  // For each core that the present run has used.
  std::ptrdiff_t core_ = 0;
  std::unordered_map<const void*, double> raised_at_;
};

}  // namespace dikin::bench
