#include "solver/factor/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <iterator>
#include <sstream>

#include "solver/factor/factorization.hpp"

#include "solver/core/large_vector.hpp"

namespace dikin::factor {
namespace {

constexpr double kMebibyte = 1 << 20;
/// Below this size, reading the limits would take longer than factorising.
constexpr double kUncheckedBytes = 16 * kMebibyte;

/// The number that a file starts with; infinite if there is none, as in "max".
double limit_in_file(const std::string& path) {
  unsigned long long limit = 0;
  return std::ifstream(path) >> limit ? static_cast<double>(limit) : kInfinity;
}

double resource_limit(int resource) {
  rlimit limit{};
  if (getrlimit(resource, &limit) != 0 || limit.rlim_cur == RLIM_INFINITY) return kInfinity;
  return static_cast<double>(limit.rlim_cur);
}

/// What this process uses, in bytes; zeros where the system does not tell.
struct Usage {
  double mapped = 0;
  double resident = 0;
  double data = 0;

  Usage() {
    double other = 0;
    std::ifstream("/proc/self/statm") >> mapped >> resident >> other >> other >> other >> data;
    for (double* pages : {&mapped, &resident, &data}) {
      *pages *= static_cast<double>(sysconf(_SC_PAGESIZE));
    }
  }
};

}  // namespace

double spare_machine_memory() {
  std::ifstream groups("/proc/self/cgroup");
  const std::string membership(std::istreambuf_iterator<char>(groups), {});
  const auto physical = static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  const double limit = std::min(physical > 0 ? physical : kInfinity,
                                control_group_limit(membership, "/sys/fs/cgroup"));
  return std::max(0.0, limit - Usage().resident);
}

double spare_process_memory() {
  const Usage usage;
  return std::max(0.0, std::min(resource_limit(RLIMIT_AS) - usage.mapped,
                                resource_limit(RLIMIT_DATA) - usage.data));
}

std::string in_binary_units(double bytes) {
  const double mebibytes = bytes / kMebibyte;
  return mebibytes < 1024 ? fmt::format("{:.0f} MiB", mebibytes)
                          : fmt::format("{:.1f} GiB", mebibytes / 1024);
}

double control_group_limit(const std::string& membership, const std::string& root) {
  double limit = kInfinity;
  std::istringstream lines(membership);
  // A line reads "ID:CONTROLLERS:PATH"; version 2 of the hierarchy names no controller.
  for (std::string id, controllers, path; std::getline(lines, id, ':') &&
                                          std::getline(lines, controllers, ':') &&
                                          std::getline(lines, path);) {
    const bool unified = controllers.empty();
    if (!unified && controllers.find("memory") == std::string::npos) continue;
    for (path += '/'; path.find('/') != std::string::npos;) {
      path.erase(path.rfind('/'));
      limit = std::min(
          limit,
          limit_in_file(unified ? fmt::format("{}{}/memory.max", root, path)
                                : fmt::format("{}/memory{}/memory.limit_in_bytes", root, path)));
    }
  }
  return limit;
}

bool has_memory(double bytes) {
  return bytes <= kUncheckedBytes ||
         bytes <= std::min(spare_machine_memory(), spare_process_memory());
}

void require_memory(double bytes, Offset factor_nonzeros) {
  if (has_memory(bytes)) return;
  const double available = std::min(spare_machine_memory(), spare_process_memory());
  throw FactorTooLarge(fmt::format(
      "the factor has {} nonzeros and needs {} of memory, but only {} is available; to spread it "
      "over several machines, build with `make mpi` and use --linear-solver mumps (see "
      "docs/distributed.md)",
      factor_nonzeros, in_binary_units(bytes), in_binary_units(available)));
}

AlignedArray allocate_aligned(Offset count) {
  return AlignedArray(static_cast<double*>(allocate_pages(count * sizeof(double))));
}

}  // namespace dikin::factor
