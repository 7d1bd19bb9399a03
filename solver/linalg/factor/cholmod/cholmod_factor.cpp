#include "solver/linalg/factor/cholmod/cholmod_factor.hpp"

#include <algorithm>
#include <cmath>
#include <new>
#include <stdexcept>

namespace dikin::factor {

CholmodFactor::CholmodFactor(const SparseMatrix& lower, std::span<const Index> permutation,
                             bool definite)
    : library_(CholmodLibrary::get()), index_(lower.index.begin(), lower.index.end()) {
  std::vector<std::int64_t> order(permutation.begin(), permutation.end());
  matrix_.nrow = matrix_.ncol = lower.columns;
  matrix_.nzmax = lower.nonzeros();
  matrix_.p = const_cast<Offset*>(lower.start.data());
  matrix_.i = index_.data();
  matrix_.stype = -1;
  matrix_.itype = CHOLMOD_LONG;
  matrix_.xtype = CHOLMOD_PATTERN;
  matrix_.dtype = CHOLMOD_DOUBLE;
  matrix_.sorted = matrix_.packed = 1;

  library_.start(&common_);
  common_.print = 0;
  common_.nmethods = 1;
  common_.method[0].ordering = CHOLMOD_GIVEN;
  common_.supernodal = definite ? CHOLMOD_AUTO : CHOLMOD_SIMPLICIAL;
  common_.quick_return_if_not_posdef = 1;
  // The simplicial method then goes on past a zero pivot, and one pass finds them all.
  common_.dbound = 1e-300;
  factor_ = library_.analyze(&matrix_, order.data(), nullptr, 0, &common_);
  if (factor_ == nullptr) {
    library_.finish(&common_);
    throw std::bad_alloc();
  }
}

CholmodFactor::~CholmodFactor() {
  library_.free_factor(&factor_, &common_);
  library_.free_dense(&solution_, &common_);
  for (cholmod_dense*& work : solve_work_) library_.free_dense(&work, &common_);
  library_.finish(&common_);
}

void CholmodFactor::check_status() {
  if (common_.status == CHOLMOD_OUT_OF_MEMORY || common_.status == CHOLMOD_TOO_LARGE) {
    throw std::bad_alloc();
  }
  if (common_.status < CHOLMOD_OK) {
    throw std::runtime_error("CHOLMOD failed with status " + std::to_string(common_.status));
  }
}

void CholmodFactor::factorize(std::span<const double> values) {
  matrix_.xtype = CHOLMOD_REAL;
  matrix_.x = const_cast<double*>(values.data());
  library_.factorize(&matrix_, factor_, &common_);
  check_status();
}

void CholmodFactor::read_pivots(std::span<double> pivot) const {
  const auto integers = [](const void* array) { return static_cast<const std::int64_t*>(array); };
  const std::int64_t* original = integers(factor_->Perm);
  const auto* value = static_cast<const double*>(factor_->x);
  const auto reached = static_cast<std::int64_t>(factor_->minor);
  if (factor_->minor < factor_->n) pivot[original[reached]] = 0;
  if (!supernodal()) {
    for (std::int64_t j = 0; j < reached; ++j) {
      const double entry = value[integers(factor_->p)[j]];
      pivot[original[j]] = std::abs(entry) <= common_.dbound ? 0 : entry;
    }
    return;
  }
  // A supernode is a dense block by columns. The one that failed has been cleared.
  const std::int64_t* first = integers(factor_->super);
  for (std::size_t s = 0; s < factor_->nsuper && first[s + 1] <= reached; ++s) {
    const std::int64_t height = integers(factor_->pi)[s + 1] - integers(factor_->pi)[s];
    const double* diagonal = value + integers(factor_->px)[s];
    for (std::int64_t j = first[s]; j < first[s + 1]; ++j, diagonal += height + 1) {
      pivot[original[j]] = *diagonal * *diagonal;
    }
  }
}

void CholmodFactor::solve(std::span<double> vectors, int count) {
  cholmod_dense rhs{};
  rhs.nrow = rhs.d = matrix_.nrow;
  rhs.ncol = count;
  rhs.nzmax = rhs.nrow * rhs.ncol;
  rhs.x = vectors.data();
  rhs.xtype = CHOLMOD_REAL;
  rhs.dtype = CHOLMOD_DOUBLE;
  library_.solve(CHOLMOD_A, factor_, &rhs, nullptr, &solution_, nullptr, &solve_work_[0],
                 &solve_work_[1], &common_);
  check_status();
  std::copy_n(static_cast<const double*>(solution_->x), rhs.nzmax, vectors.begin());
}

}  // namespace dikin::factor
