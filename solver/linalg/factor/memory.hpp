#pragma once

#include <cstdlib>
#include <memory>
#include <string>
#include <string_view>

#include "dikin/sparse_matrix.hpp"

namespace dikin::factor {

/// Such as "1.5 GiB".
std::string in_binary_units(double bytes);

/// Whether the machine and the process leave room for `bytes`.
bool has_memory(double bytes);
/// Throws FactorTooLarge unless they do.
void require_memory(double bytes, Offset factor_nonzeros);
/// The same for memory that is mapped but hardly touched, which only the process's limits restrict.
void require_address_space(double bytes, std::string_view what_for);

struct FreeMemory {
  void operator()(double* memory) const { std::free(memory); }
};
using AlignedArray = std::unique_ptr<double[], FreeMemory>;

/// Uninitialised, aligned to a cache line, and on huge pages if it is large. Throws std::bad_alloc.
AlignedArray allocate_aligned(Offset count);

}  // namespace dikin::factor
