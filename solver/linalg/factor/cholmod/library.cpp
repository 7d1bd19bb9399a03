#include "solver/linalg/factor/cholmod/library.hpp"

#include <fmt/format.h>

#include <thread>

#include "dikin/error.hpp"
#include "solver/linalg/factor/memory.hpp"
#include "solver/linalg/factor/shared_library.hpp"

namespace dikin::factor {
namespace {

template <class Function>
void bind_function(Function*& function, void* library, const char* name) {
  function = find_function<Function>(library, name);
  if (function == nullptr) throw InputError(fmt::format("the installed CHOLMOD lacks {}", name));
}

CholmodLibrary load_cholmod() {
  // OpenBLAS starts a thread for each further core as it is loaded, and each maps a buffer, a stack
  // and a heap. The libraries themselves take about as much as one thread.
  constexpr double kStackAndHeapBytes = 72.0 * (1 << 20);
  require_address_space(
      std::thread::hardware_concurrency() * (kBlasBufferBytes + kStackAndHeapBytes),
      "loading CHOLMOD and OpenBLAS");
  // The major version fixes the layout of the structures in the header.
#ifdef __APPLE__
  const std::string file = fmt::format("libcholmod.{}.dylib", CHOLMOD_MAIN_VERSION);
#else
  const std::string file = fmt::format("libcholmod.so.{}", CHOLMOD_MAIN_VERSION);
#endif
  CholmodLibrary library{};
  library.handle = dlopen(file.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library.handle == nullptr) {
    throw InputError(fmt::format(
        "the linear solver cholmod needs {0} (Debian and Ubuntu: libcholmod{1}); install it, or "
        "use the linear solver ldl: {2}",
        file, CHOLMOD_MAIN_VERSION, dlerror()));
  }
  bind_function(library.start, library.handle, "cholmod_l_start");
  bind_function(library.finish, library.handle, "cholmod_l_finish");
  bind_function(library.analyze, library.handle, "cholmod_l_analyze_p");
  bind_function(library.factorize, library.handle, "cholmod_l_factorize");
  bind_function(library.solve, library.handle, "cholmod_l_solve2");
  bind_function(library.free_factor, library.handle, "cholmod_l_free_factor");
  bind_function(library.free_dense, library.handle, "cholmod_l_free_dense");
  return library;
}

}  // namespace

const CholmodLibrary& CholmodLibrary::get() {
  static const CholmodLibrary library = load_cholmod();
  return library;
}

}  // namespace dikin::factor
