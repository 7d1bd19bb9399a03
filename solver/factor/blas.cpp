#include "solver/factor/blas.hpp"

#include <mutex>
#include <utility>
#include <vector>

#include "solver/factor/shared_library.hpp"

namespace dikin::factor {
namespace {

/// Threads pay from this many operations for each nonzero, about the mean order of a front.
constexpr double kLeastSharedFront = 1000;

/// OpenBLAS's settings belong to the whole process, so solves take turns to change them, and the
/// last to leave restores the thread count that the first found.
struct ProcessSettings {
  std::mutex mutex;
  int users = 0;
  int threads_before = 1;
};

ProcessSettings& process_settings() {
  static ProcessSettings settings;
  return settings;
}

std::string openblas_core(void* library) {
  auto* const name = find_function<char*()>(library, "openblas_get_corename");
  return name != nullptr ? name() : "";
}

/// The setting that selects OpenBLAS's best kernels for this processor, or null.
const char* vector_core_setting() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    return "OPENBLAS_CORETYPE=SkylakeX";
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    return "OPENBLAS_CORETYPE=Haswell";
  }
#endif
  return nullptr;
}

}  // namespace

void Blas::use_vector_kernels() const {
  const std::lock_guard lock(process_settings().mutex);
  auto* const forget_kernels = find_function<void()>(library_, "gotoblas_dynamic_quit");
  auto* const choose_kernels = find_function<void()>(library_, "gotoblas_dynamic_init");
  auto* const variables = static_cast<char***>(dlsym(RTLD_DEFAULT, "environ"));
  const char* setting = vector_core_setting();
  if (openblas_core(library_) != "Prescott" || setting == nullptr || forget_kernels == nullptr ||
      choose_kernels == nullptr || variables == nullptr) {
    return;
  }
  // OpenBLAS takes this choice only from the environment. setenv() may free the array that another
  // thread is reading, so it is shown a longer copy, which is never freed.
  static std::vector<char*> extended;
  extended = {const_cast<char*>(setting)};
  for (char** entry = *variables; entry != nullptr && *entry != nullptr; ++entry) {
    extended.push_back(*entry);
  }
  extended.push_back(nullptr);
  char** const original = std::exchange(*variables, extended.data());
  forget_kernels();
  choose_kernels();
  *variables = original;
}

std::string Blas::description() const {
  const std::string core = openblas_core(library_);
  return core.empty() ? "the system's BLAS" : "OpenBLAS " + core + " kernels";
}

Blas::Threads::Threads(const Blas& blas, int count)
    : set_threads_(find_function<void(int)>(blas.library_, "openblas_set_num_threads")),
      set_levels_(find_function<void(int)>(blas.library_, "omp_set_max_active_levels")) {
  // CHOLMOD's loops name their own thread count, which only the limit on levels overrides.
  if (set_levels_ != nullptr) {
    levels_before_ = find_function<int()>(blas.library_, "omp_get_max_active_levels")();
    set_levels_(0);
  }
  if (set_threads_ == nullptr) return;
  ProcessSettings& settings = process_settings();
  const std::lock_guard lock(settings.mutex);
  if (settings.users++ > 0) return;
  settings.threads_before = find_function<int()>(blas.library_, "openblas_get_num_threads")();
  set_threads_(count);
}

Blas::Threads::~Threads() {
  if (set_levels_ != nullptr) set_levels_(levels_before_);
  if (set_threads_ == nullptr) return;
  ProcessSettings& settings = process_settings();
  const std::lock_guard lock(settings.mutex);
  if (--settings.users == 0) set_threads_(settings.threads_before);
}

int blas_threads_for(double flops, double nonzeros, int available) {
  return flops > kLeastSharedFront * nonzeros ? available : 1;
}

}  // namespace dikin::factor
