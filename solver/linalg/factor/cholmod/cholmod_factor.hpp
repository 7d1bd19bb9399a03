#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "solver/linalg/factor/cholmod/library.hpp"

namespace dikin::factor {

/// Owns CHOLMOD's objects for one pattern in a given order. It repairs nothing, and leaves kernels
/// and threads as they are. Every call throws std::bad_alloc if CHOLMOD runs out of memory.
class CholmodFactor {
 public:
  /// A definite matrix gets the supernodal L L' unless it is very sparse. CHOLMOD's only L D L',
  /// which any other needs, is simplicial.
  CholmodFactor(const SparseMatrix& lower, std::span<const Index> permutation, bool definite);
  ~CholmodFactor();
  CholmodFactor(const CholmodFactor&) = delete;
  CholmodFactor& operator=(const CholmodFactor&) = delete;

  void factorize(std::span<const double> values);
  /// Writes the pivots in the caller's numbering. If CHOLMOD stopped at one, that is 0 and those
  /// that it did not compute are left as they are.
  void read_pivots(std::span<double> pivot) const;
  void solve(std::span<double> vectors, int count);

  [[nodiscard]] bool supernodal() const { return factor_->is_super != 0; }

 private:
  void check_status();

  const CholmodLibrary& library_;
  std::vector<std::int64_t> index_;
  cholmod_sparse matrix_{};
  cholmod_common common_{};
  cholmod_factor* factor_ = nullptr;
  cholmod_dense* solution_ = nullptr;
  cholmod_dense* solve_work_[2] = {nullptr, nullptr};
};

}  // namespace dikin::factor
