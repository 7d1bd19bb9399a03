#pragma once

#include <dlfcn.h>

namespace dikin::factor {

/// A function of a loaded library or of one that it depends on; null if there is none.
/// RTLD_DEFAULT stands for the program.
template <class Function>
Function* find_function(void* library, const char* name) {
  return reinterpret_cast<Function*>(dlsym(library, name));
}

}  // namespace dikin::factor
