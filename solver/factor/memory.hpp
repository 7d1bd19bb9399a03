#pragma once

#include <cstdlib>
#include <memory>
#include <string>

#include "dikin/sparse_matrix.hpp"

namespace dikin::factor {

/// The tightest memory limit, in bytes, on the control groups that `membership` (the text of
/// /proc/self/cgroup) names and on their ancestors, in a hierarchy mounted at `root`.
double control_group_limit(const std::string& membership, const std::string& root);

/// Throws FactorTooLarge unless `bytes` more fit in the physical memory, the control group and
/// the resource limits of this process.
void require_memory(double bytes, Offset factor_nonzeros);

struct FreeMemory {
  void operator()(double* memory) const { std::free(memory); }
};
using AlignedArray = std::unique_ptr<double[], FreeMemory>;

/// Uninitialised, aligned to a cache line, and on huge pages if it is large. Throws std::bad_alloc.
AlignedArray allocate_aligned(Offset count);

}  // namespace dikin::factor
