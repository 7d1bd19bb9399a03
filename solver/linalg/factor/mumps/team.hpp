#pragma once

#include <dmumps_c.h>

#include <map>
#include <mutex>

namespace dikin::factor {

/// MUMPS's values of JOB, and the end of the service.
enum class Job { destroy = -2, create = -1, dismiss = 0, analyse = 1, factorize = 2, solve = 3 };

/// What the ranks of one machine need for a factorisation, and what they may have, in bytes.
struct MachineMemory {
  double needed;
  double available;
};

/// One rank's part in MPI_COMM_WORLD. Every call of MUMPS is collective, so rank 0 announces each
/// and the others follow. Matrices, settings and right-hand sides are read on rank 0 alone, and
/// MUMPS tells every rank of an error on any.
class Team {
 public:
  /// Starts MPI.
  Team();
  /// On rank 0, releases the others. Ends MPI.
  ~Team();
  Team(const Team&) = delete;
  Team& operator=(const Team&) = delete;

  /// The team of this process, or null.
  static Team* current();

  [[nodiscard]] int rank() const { return rank_; }
  [[nodiscard]] int size() const { return size_; }
  /// The cores of this rank's machine that fall to it.
  [[nodiscard]] int cores() const { return cores_; }

  /// On the other ranks: follows rank 0 until it is done.
  void serve();

  // On rank 0, from any thread.

  /// Makes an instance on all ranks, and returns its number.
  int create();
  DMUMPS_STRUC_C& instance(int number);
  /// Each rank gives its BLAS up to `threads` threads.
  void run(Job job, int number, int threads);
  /// After an analysis: of the machine that has the least to spare.
  MachineMemory tightest_machine();

 private:
  struct Order {
    Job job;
    int instance;
    int threads;
  };

  void announce(Order& order) const;
  void execute(const Order& order);
  void compare_memory(const DMUMPS_STRUC_C& mumps);

  int rank_ = 0;
  int size_ = 1;
  int cores_ = 1;
  std::mutex mutex_;
  std::map<int, DMUMPS_STRUC_C> instances_;
  int instances_made_ = 0;
  MachineMemory tightest_ = {0, 0};
};

}  // namespace dikin::factor
