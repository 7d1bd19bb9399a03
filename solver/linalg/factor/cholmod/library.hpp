#pragma once

#include <cholmod.h>

#include "solver/linalg/factor/blas.hpp"

namespace dikin::factor {

/// CHOLMOD, loaded at its first use. Linking it would make every run pay for loading OpenBLAS and
/// for the threads that OpenBLAS starts, which spin on the cores that the solver wants.
struct CholmodLibrary {
  /// Throws InputError, naming the package, if CHOLMOD is not installed, and FactorTooLarge if
  /// the process's limits leave no room for it.
  static const CholmodLibrary& get();

  void* handle;
  decltype(&cholmod_l_start) start;
  decltype(&cholmod_l_finish) finish;
  decltype(&cholmod_l_analyze_p) analyze;
  decltype(&cholmod_l_factorize) factorize;
  decltype(&cholmod_l_solve2) solve;
  decltype(&cholmod_l_free_factor) free_factor;
  decltype(&cholmod_l_free_dense) free_dense;

  [[nodiscard]] Blas blas() const { return Blas(handle); }
};

}  // namespace dikin::factor
