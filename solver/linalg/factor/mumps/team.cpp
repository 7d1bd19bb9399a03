#include "solver/linalg/factor/mumps/team.hpp"

#include <dlfcn.h>
#include <mpi.h>

#include <algorithm>
#include <chrono>
#include <thread>

#include "solver/linalg/factor/blas.hpp"
#include "solver/linalg/factor/memory.hpp"
#include "solver/linalg/factor/ranks.hpp"
#include "solver/runtime/stopwatch.hpp"
#include "solver/runtime/system/platform.hpp"

namespace dikin::factor {
namespace {

/// MPI starts once in a process, so there is at most one team.
Team* current_team = nullptr;

/// A waiting rank polls for this long, and then sleeps between polls, to leave the cores to rank 0.
constexpr double kEagerSeconds = 2e-3;
constexpr std::chrono::microseconds kPollInterval{200};

/// Over the ranks that share this rank's memory.
double sum_over_machine(double value) {
  MPI_Comm machine = MPI_COMM_NULL;
  MPI_Comm_split_type(MPI_COMM_WORLD, MPI_COMM_TYPE_SHARED, 0, MPI_INFO_NULL, &machine);
  MPI_Allreduce(MPI_IN_PLACE, &value, 1, MPI_DOUBLE, MPI_SUM, machine);
  MPI_Comm_free(&machine);
  return value;
}

}  // namespace

Team::Team() {
  Blas(RTLD_DEFAULT).use_vector_kernels();  // Before MPI starts its threads.
  int provided = 0;
  MPI_Init_thread(nullptr, nullptr, MPI_THREAD_SERIALIZED, &provided);
  MPI_Comm_rank(MPI_COMM_WORLD, &rank_);
  MPI_Comm_size(MPI_COMM_WORLD, &size_);
  const auto share = static_cast<int>(std::thread::hardware_concurrency() / sum_over_machine(1));
  cores_ = std::clamp(share, 1, usable_cores());
  current_team = this;
}

Team::~Team() {
  current_team = nullptr;
  if (rank_ == 0) {
    Order order = {Job::dismiss, 0, 0};
    announce(order);
  }
  MPI_Finalize();
}

Team* Team::current() {
  return current_team;
}

void Team::announce(Order& order) const {
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibcast(&order, sizeof order, MPI_BYTE, 0, MPI_COMM_WORLD, &request);
  const Stopwatch waiting;
  for (int done = 0; MPI_Test(&request, &done, MPI_STATUS_IGNORE), done == 0;) {
    if (rank_ > 0 && waiting.seconds() > kEagerSeconds) std::this_thread::sleep_for(kPollInterval);
  }
}

void Team::serve() {
  try {
    for (Order order{}; announce(order), order.job != Job::dismiss;) execute(order);
  } catch (const std::exception&) {
    // The others wait inside a collective call, from which nothing else frees them.
    MPI_Abort(MPI_COMM_WORLD, 1);
  }
}

int Team::create() {
  std::unique_lock lock(mutex_);
  const int number = instances_made_++;
  instances_.try_emplace(number);
  lock.unlock();
  run(Job::create, number, 1);
  return number;
}

DMUMPS_STRUC_C& Team::instance(int number) {
  const std::lock_guard lock(mutex_);
  return instances_.at(number);
}

void Team::run(Job job, int number, int threads) {
  const std::lock_guard lock(mutex_);
  Order order = {job, number, threads};
  announce(order);
  execute(order);
}

MachineMemory Team::tightest_machine() {
  const std::lock_guard lock(mutex_);
  return tightest_;
}

void Team::execute(const Order& order) {
  DMUMPS_STRUC_C& mumps = instances_[order.instance];
  if (order.job == Job::create) {
    mumps.sym = 2;  // Symmetric and perhaps indefinite.
    mumps.par = 1;  // Rank 0 takes its share.
    mumps.comm_fortran = MPI_Comm_c2f(MPI_COMM_WORLD);
  }
  mumps.job = static_cast<int>(order.job);
  {
    const Blas::Threads threads(Blas(RTLD_DEFAULT), std::min(order.threads, cores_));
    dmumps_c(&mumps);
  }
  // ICNTL(1) to ICNTL(4) are the output streams and the level of detail.
  if (order.job == Job::create) std::fill_n(mumps.icntl, 4, 0);
  if (order.job == Job::analyse) compare_memory(mumps);
  if (order.job == Job::destroy) instances_.erase(order.instance);
}

void Team::compare_memory(const DMUMPS_STRUC_C& mumps) {
  // INFO(15) is this rank's need, in millions of bytes.
  const double own = 1e6 * mumps.info[14];
  tightest_ = {sum_over_machine(own), spare_machine_memory()};
  if (const double allowed = spare_process_memory(); own > allowed) tightest_ = {own, allowed};
  struct {
    double spare;
    int rank;
  } least = {tightest_.available - tightest_.needed, rank_};
  MPI_Allreduce(MPI_IN_PLACE, &least, 1, MPI_DOUBLE_INT, MPI_MINLOC, MPI_COMM_WORLD);
  MPI_Bcast(&tightest_, sizeof tightest_, MPI_BYTE, least.rank, MPI_COMM_WORLD);
}

}  // namespace dikin::factor

int dikin::run_on_first_rank(const std::function<int()>& program) {
  factor::Team team;
  if (team.rank() == 0) return program();
  team.serve();
  return 0;
}
