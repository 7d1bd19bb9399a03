#include "solver/factor/memory.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>

#include "solver/core/control_groups.hpp"
#include "solver/core/large_vector.hpp"
#include "solver/factor/factorization.hpp"

namespace dikin::factor {
namespace {

constexpr double kMebibyte = 1 << 20;
/// Below this size, reading the limits would take longer than factorising.
constexpr double kUncheckedBytes = 16 * kMebibyte;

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
  const auto physical = static_cast<double>(sysconf(_SC_PHYS_PAGES) * sysconf(_SC_PAGESIZE));
  const double limit =
      std::min(physical > 0 ? physical : kInfinity, ControlGroups().memory_limit());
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
