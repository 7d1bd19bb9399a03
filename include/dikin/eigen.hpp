#pragma once

#include <Eigen/SparseCore>
#include <limits>
#include <span>
#include <vector>

#include "dikin/error.hpp"
#include "dikin/model.hpp"

/// Conversions from and to Eigen. Only a program that includes this header needs Eigen.
namespace dikin {

/// Takes any sparse matrix or expression, in either storage order, compressed or not.
/// For a dense matrix, pass its sparseView().
template <class Derived>
SparseMatrix from_eigen(const Eigen::SparseMatrixBase<Derived>& matrix) {
  constexpr Index kLargest = std::numeric_limits<Index>::max();
  if (matrix.rows() > kLargest || matrix.cols() > kLargest) {
    throw InputError("a matrix can have at most 2^31 - 1 rows or columns");
  }
  const auto& stored = matrix.derived().eval();
  using Iterator = typename std::decay_t<decltype(stored)>::InnerIterator;
  std::vector<Triplet> entries;
  entries.reserve(stored.nonZeros());
  for (Eigen::Index outer = 0; outer < stored.outerSize(); ++outer) {
    for (Iterator entry(stored, outer); entry; ++entry) {
      entries.push_back({static_cast<Index>(entry.row()), static_cast<Index>(entry.col()),
                         static_cast<double>(entry.value())});
    }
  }
  return SparseMatrix::from_triplets(static_cast<Index>(matrix.rows()),
                                     static_cast<Index>(matrix.cols()), entries);
}

inline std::vector<double> from_eigen(const Eigen::Ref<const Eigen::VectorXd>& vector) {
  return {vector.data(), vector.data() + vector.size()};
}

inline Eigen::SparseMatrix<double, Eigen::ColMajor, Offset> to_eigen(const SparseMatrix& matrix) {
  using Stored = Eigen::SparseMatrix<double, Eigen::ColMajor, Offset>;
  const std::vector<Offset> index(matrix.index.begin(), matrix.index.end());
  return Eigen::Map<const Stored>(matrix.rows, matrix.columns, matrix.nonzeros(),
                                  matrix.start.data(), index.data(), matrix.value.data());
}

inline Eigen::VectorXd to_eigen(std::span<const double> vector) {
  return Eigen::Map<const Eigen::VectorXd>(vector.data(), std::ssize(vector));
}

}  // namespace dikin
