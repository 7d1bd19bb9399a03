#include "solver/linalg/factor/memory.hpp"

#include <algorithm>

#include "solver/linalg/factor/factorization.hpp"
#include "solver/runtime/large_vector.hpp"
#include "solver/runtime/system/platform.hpp"

namespace dikin::factor {
namespace {

constexpr double kMebibyte = 1 << 20;
/// Below this size, reading the limits would take longer than factorising.
constexpr double kUncheckedBytes = 16 * kMebibyte;

}  // namespace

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

void require_address_space(double bytes, std::string_view what_for) {
  const double available = spare_process_memory();
  if (bytes <= available) return;
  throw FactorTooLarge(fmt::format(
      "{} needs {} of address space, but the process's limit leaves {}; raise it with ulimit, or "
      "use the linear solver ldl",
      what_for, in_binary_units(bytes), in_binary_units(available)));
}

AlignedArray allocate_aligned(Offset count) {
  return AlignedArray(static_cast<double*>(allocate_pages(count * sizeof(double))));
}

}  // namespace dikin::factor
