#include "viz/problem/dense.hpp"

#include <Eigen/LU>
#include <Eigen/QR>
#include <Eigen/SVD>
#include <algorithm>
#include <numeric>

namespace dikin::viz {
namespace {

constexpr double kDependence = 1e-10;  ///< The relative size below which a remainder is rounding.

}  // namespace

Point to_point(const Vector& vector) {
  return {vector.data(), vector.data() + vector.size()};
}

Vector to_vector(const Point& point) {
  return Eigen::Map<const Vector>(point.data(), static_cast<Index>(point.size()));
}

Curve columns_of(const Matrix& matrix) {
  Curve columns;
  columns.reserve(matrix.cols());
  for (Index j = 0; j < matrix.cols(); ++j) columns.push_back(to_point(matrix.col(j)));
  return columns;
}

Matrix to_dense(const SparseMatrix& sparse) {
  Matrix dense = Matrix::Zero(sparse.rows, sparse.columns);
  for (Index j = 0; j < sparse.columns; ++j) {
    for (Offset p = sparse.start[j]; p < sparse.start[j + 1]; ++p) {
      dense(sparse.index[p], j) = sparse.value[p];
    }
  }
  return dense;
}

Vector times(const Matrix& matrix, const Vector& vector) {
  Vector sum = Vector::Zero(matrix.rows());
  for (Index j = 0; j < matrix.cols(); ++j) {
    if (vector[j] != 0) sum += vector[j] * matrix.col(j);
  }
  return sum;
}

Vector transpose_times(const Matrix& matrix, const Vector& vector) {
  return matrix.transpose().lazyProduct(vector);
}

Matrix product(const Matrix& left, const Matrix& right) {
  Matrix result(left.rows(), right.cols());
  for (Index j = 0; j < right.cols(); ++j) result.col(j) = times(left, right.col(j));
  return result;
}

/// (sorted B) P = Q R.
struct LeastSquares::Factors {
  std::vector<Index> rows;  ///< Sorted position -> row of B.
  Eigen::ColPivHouseholderQR<Matrix> qr;

  void reflect(Vector& vector, Index k) const {
    const Eigen::Index below = qr.rows() - k - 1;
    const auto tail = qr.matrixQR().col(k).tail(below);
    const double factor = qr.hCoeffs()[k] * (vector[k] + tail.dot(vector.tail(below)));
    vector[k] -= factor;
    vector.tail(below) -= factor * tail;
  }

  /// Q' target, with Q as wide as B.
  [[nodiscard]] Vector rotate(const Vector& target) const {
    Vector sorted = target(rows);
    for (Index k = 0; k < qr.cols(); ++k) reflect(sorted, k);
    return sorted.head(qr.cols());
  }

  /// Q head.
  [[nodiscard]] Vector rotate_back(const Vector& head) const {
    Vector sorted = Vector::Zero(qr.rows());
    sorted.head(qr.cols()) = head;
    for (Index k = static_cast<Index>(qr.cols()) - 1; k >= 0; --k) reflect(sorted, k);
    Vector result(qr.rows());
    result(rows) = sorted;
    return result;
  }

  /// P R^-1 vector.
  // NOLINTNEXTLINE(performance-unnecessary-value-param): solveInPlace casts the const away.
  [[nodiscard]] Vector back_solve(Vector vector) const {
    qr.matrixQR().topRows(qr.cols()).triangularView<Eigen::Upper>().solveInPlace(vector);
    return qr.colsPermutation() * vector;
  }

  /// R^-T P' rhs.
  [[nodiscard]] Vector forward_solve(const Vector& rhs) const {
    Vector vector = qr.colsPermutation().transpose() * rhs;
    qr.matrixQR().topRows(qr.cols()).triangularView<Eigen::Upper>().transpose().solveInPlace(
        vector);
    return vector;
  }
};

LeastSquares::LeastSquares(const Matrix& b) {
  auto factors = std::make_shared<Factors>();
  const Vector size = b.rowwise().squaredNorm();
  factors->rows.resize(b.rows());
  std::iota(factors->rows.begin(), factors->rows.end(), 0);
  std::stable_sort(factors->rows.begin(), factors->rows.end(),
                   [&](Index i, Index k) { return size[i] > size[k]; });
  factors->qr.compute(Matrix(b(factors->rows, Eigen::all)));
  factors_ = std::move(factors);
}

Vector LeastSquares::fit(const Vector& target) const {
  return factors_->back_solve(factors_->rotate(target));
}

Vector LeastSquares::project(const Vector& target) const {
  return factors_->rotate_back(factors_->rotate(target));
}

Vector LeastSquares::solve(const Vector& rhs) const {
  return factors_->back_solve(factors_->forward_solve(rhs));
}

Vector LeastSquares::least_norm(const Vector& rhs) const {
  return factors_->rotate_back(factors_->forward_solve(rhs));
}

Matrix LeastSquares::ellipsoid_map() const {
  const Eigen::Index size = factors_->qr.cols();
  Matrix map(size, size);
  for (Index j = 0; j < size; ++j) map.col(j) = factors_->back_solve(Vector::Unit(size, j));
  return map;
}

Vector solve_square(const Matrix& matrix, const Vector& rhs) {
  return matrix.partialPivLu().solve(rhs);
}

Matrix semi_axes(const Matrix& map) {
  // Padded to a square, the SVD needs no QR preconditioner, which would double the compile time.
  const Eigen::Index size = std::max(map.rows(), map.cols());
  Matrix square = Matrix::Zero(size, size);
  square.topLeftCorner(map.rows(), map.cols()) = map;
  const Eigen::JacobiSVD<Matrix, Eigen::NoQRPreconditioner> svd(square, Eigen::ComputeFullU);
  if (svd.info() != Eigen::Success) return {};
  return svd.matrixU().topLeftCorner(map.rows(), map.rows()) *
         svd.singularValues().head(map.rows()).asDiagonal();
}

bool is_positive_semidefinite(const Matrix& symmetric) {
  Matrix shifted = symmetric;
  shifted.diagonal().array() += kDependence * (symmetric.isZero(0) ? 1 : symmetric.norm());
  for (Index k = 0; k < shifted.rows(); ++k) {
    if (shifted(k, k) <= 0) return false;
    eliminate(shifted, k, k);
  }
  return true;
}

void eliminate(Matrix& matrix, Index row, Index column) {
  const Vector pivot_column = matrix.col(column);
  for (Index j = 0; j < matrix.cols(); ++j) {
    if (matrix(row, j) == 0) continue;
    const double factor = matrix(row, j) / pivot_column[row];
    for (Index i = 0; i < matrix.rows(); ++i) {
      matrix(i, j) = difference(matrix(i, j), factor * pivot_column[i]);
    }
    matrix(row, j) = factor;
  }
}

Vector Subspace::orthogonal_part(Vector vector) const {
  // Gram-Schmidt needs a second pass to reach working accuracy.
  for (int pass = 0; pass < 2; ++pass) {
    for (const Vector& direction : basis_) vector -= direction.dot(vector) * direction;
  }
  return vector;
}

Vector Subspace::any_normal(Index size) const {
  Vector longest = Vector::Zero(size);
  for (Index j = 0; j < size; ++j) {
    const Vector candidate = orthogonal_part(Vector::Unit(size, j));
    if (candidate.norm() > longest.norm()) longest = candidate;
  }
  return longest.normalized();
}

bool Subspace::add(const Vector& vector) {
  const Vector remainder = orthogonal_part(vector);
  if (remainder.norm() <= kDependence * vector.norm()) return false;
  basis_.emplace_back(remainder.normalized());
  return true;
}

}  // namespace dikin::viz
