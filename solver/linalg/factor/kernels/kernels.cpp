#include "solver/linalg/factor/kernels/kernels.hpp"

namespace dikin::factor {

std::vector<const Kernels*> supported_kernels() {
  std::vector<const Kernels*> sets;
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512f")) sets.push_back(&kAvx512Kernels);
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    sets.push_back(&kAvx2Kernels);
  }
#elif defined(__aarch64__)
  sets.push_back(&kNeonKernels);  // Every such processor has it.
#endif
  sets.push_back(&kPortableKernels);
  return sets;
}

}  // namespace dikin::factor
