#include "solver/linalg/factor/blas.hpp"

#include <cstdlib>
#include <mutex>
#include <string_view>

#include "solver/linalg/factor/shared_library.hpp"

namespace dikin::factor {
namespace {

/// Threads pay from this many operations for each nonzero, about the mean order of a front.
constexpr double kLeastSharedFront = 1000;

constexpr const char* kCoreVariable = "OPENBLAS_CORETYPE";
constexpr std::string_view kFallbackCore = "Prescott";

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

/// OpenBLAS's name for its best kernels on this processor, or null.
const char* vector_core() {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq") &&
      __builtin_cpu_supports("avx512bw")) {
    return "SkylakeX";
  }
  if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) return "Haswell";
#endif
  return nullptr;
}

}  // namespace

void Blas::use_vector_kernels() const {
  const char* chosen = std::getenv(kCoreVariable);
  if (vector_core() == nullptr || (chosen != nullptr && chosen != kFallbackCore)) return;
  setenv(kCoreVariable, vector_core(), 1);
  auto* const forget_kernels = find_function<void()>(library_, "gotoblas_dynamic_quit");
  auto* const choose_kernels = find_function<void()>(library_, "gotoblas_dynamic_init");
  if (openblas_core(library_) == kFallbackCore && forget_kernels != nullptr &&
      choose_kernels != nullptr) {
    forget_kernels();
    choose_kernels();
  }
}

void Blas::warn_of_slow_kernels(const Context& context) const {
  if (vector_core() == nullptr || openblas_core(library_) != kFallbackCore) return;
  context.warn("OpenBLAS does not know this processor and is slow; start the program with {}={}",
               kCoreVariable, vector_core());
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
