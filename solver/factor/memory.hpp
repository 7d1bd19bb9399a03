#pragma once

#include <cstdlib>
#include <memory>
#include <string>

#include "dikin/sparse_matrix.hpp"

namespace dikin::factor {

/// The bytes that this process could add before it fills the physical memory or its control group.
double spare_machine_memory();
/// The bytes that its resource limits let this process add.
double spare_process_memory();

/// Such as "1.5 GiB".
std::string in_binary_units(double bytes);

/// Whether the machine and the process leave room for `bytes`.
bool has_memory(double bytes);
/// Throws FactorTooLarge unless they do.
void require_memory(double bytes, Offset factor_nonzeros);

struct FreeMemory {
  void operator()(double* memory) const { std::free(memory); }
};
using AlignedArray = std::unique_ptr<double[], FreeMemory>;

/// Uninitialised, aligned to a cache line, and on huge pages if it is large. Throws std::bad_alloc.
AlignedArray allocate_aligned(Offset count);

}  // namespace dikin::factor
