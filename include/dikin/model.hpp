#pragma once

#include <limits>
#include <string>
#include <vector>

#include "dikin/sparse_matrix.hpp"

namespace dikin {

inline constexpr double kInfinity = std::numeric_limits<double>::infinity();
/// A bound or right-hand side of this magnitude counts as infinite, in a file and in a model.
inline constexpr double kInfiniteBound = 1e20;

enum class Sense { minimize, maximize };

/// Minimise or maximise   offset + cost'x + x'Qx/2
/// subject to             row_lower <= Ax <= row_upper,   column_lower <= x <= column_upper.
///
/// A missing bound is -kInfinity or kInfinity, or has a magnitude of kInfiniteBound or more.
struct Model {
  Sense sense = Sense::minimize;
  double offset = 0;
  std::vector<double> cost;
  SparseMatrix matrix;   ///< A.
  SparseMatrix hessian;  ///< Q, symmetric with both triangles stored. Without entries in an LP.
  std::vector<double> column_lower;
  std::vector<double> column_upper;
  std::vector<double> row_lower;
  std::vector<double> row_upper;

  std::string name;
  std::string objective_name;
  std::vector<std::string> column_names;  ///< Empty, or one for each column.
  std::vector<std::string> row_names;     ///< Empty, or one for each row.
  /// The columns that must be integers, in increasing order; see Options::relax_integers.
  std::vector<Index> integer_columns;

  [[nodiscard]] Index rows() const { return matrix.rows; }
  [[nodiscard]] Index columns() const { return matrix.columns; }
  [[nodiscard]] bool is_quadratic() const { return hessian.nonzeros() > 0; }

  /// The stated name; without names, C1, C2, ... and R1, R2, ...
  [[nodiscard]] std::string column_name(Index column) const;
  [[nodiscard]] std::string row_name(Index row) const;

  bool operator==(const Model&) const = default;
};

}  // namespace dikin
