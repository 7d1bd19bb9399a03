#pragma once

namespace dikin {

/// Is told where a solve on one thread could have used more, so that a benchmark can tell its
/// critical path. While one is installed, a pool of one thread reports each run and each task.
class TaskListener {
 public:
  virtual ~TaskListener() = default;

  /// A task begins, and the one before it ends. The first begins a run.
  virtual void begin_task() = 0;
  virtual void end_run() = 0;
  /// The present task has done what later ones wait for, or needs what earlier ones have done.
  virtual void raise(const void* signal) = 0;
  virtual void await(const void* signal) = 0;

  static inline constinit thread_local TaskListener* installed = nullptr;
};

}  // namespace dikin
