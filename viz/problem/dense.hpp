#pragma once

#include <Eigen/Core>
#include <cmath>
#include <memory>
#include <vector>

#include "dikin/sparse_matrix.hpp"
#include "viz/trace.hpp"

/// Dense linear algebra. Eigen's decompositions are slow to compile, so dense.cpp alone sees them.
namespace dikin::viz {

using Vector = Eigen::VectorXd;
using Matrix = Eigen::MatrixXd;

Point to_point(const Vector& vector);
Vector to_vector(const Point& point);
Curve columns_of(const Matrix& matrix);
Matrix to_dense(const SparseMatrix& sparse);

Vector times(const Matrix& matrix, const Vector& vector);
Vector transpose_times(const Matrix& matrix, const Vector& vector);
Matrix product(const Matrix& left, const Matrix& right);

/// A QR factorisation of a matrix B of full column rank, with H = B'B. Rows are sorted and columns
/// pivoted, which keeps it accurate when the rows differ widely in size (Powell and Reid 1969).
class LeastSquares {
 public:
  explicit LeastSquares(const Matrix& b);

  [[nodiscard]] Vector fit(const Vector& target) const;      ///< H^-1 B' target.
  [[nodiscard]] Vector project(const Vector& target) const;  ///< B H^-1 B' target.
  [[nodiscard]] Vector solve(const Vector& rhs) const;       ///< H^-1 rhs.
  [[nodiscard]] Vector least_norm(const Vector& rhs) const;  ///< B H^-1 rhs.
  /// A matrix that maps the unit ball onto {h : h'Hh <= 1}.
  [[nodiscard]] Matrix ellipsoid_map() const;

 private:
  struct Factors;
  std::shared_ptr<const Factors> factors_;
};

/// By pivoted LU. The result is not finite if the matrix is singular.
Vector solve_square(const Matrix& matrix, const Vector& rhs);

/// The columns are the semi-axes of the image of the unit ball under `map`, longest first.
Matrix semi_axes(const Matrix& map);

bool is_positive_semidefinite(const Matrix& symmetric);

/// value - part, or exactly zero if the two cancel to within rounding. Unlike a fixed tolerance,
/// this does not depend on units.
inline double difference(double value, double part) {
  constexpr double kCancellation = 1e-11;
  return std::abs(value - part) <= kCancellation * std::abs(value) ? 0 : value - part;
}

/// One Gauss-Jordan step, after which `column` is the unit vector of `row`.
void eliminate(Matrix& matrix, Index row, Index column);

/// The span of the vectors added so far.
class Subspace {
 public:
  [[nodiscard]] Index dimension() const { return static_cast<Index>(basis_.size()); }
  [[nodiscard]] Vector orthogonal_part(Vector vector) const;
  /// Some unit vector orthogonal to the subspace, which must not be the whole of R^size.
  [[nodiscard]] Vector any_normal(Index size) const;
  /// Returns false if the vector lay in the subspace already.
  bool add(const Vector& vector);

 private:
  std::vector<Vector> basis_;  ///< Orthonormal.
};

}  // namespace dikin::viz
