#pragma once

#include "solver/linalg/basic/dense.hpp"
#include "solver/linalg/basic/sparse.hpp"

/// column_dot() and add_column() for the barrier, whose matrices have columns of two kinds. Those
/// of a covariance, a Gram matrix or a table of features have no gaps, and are read as dense
/// vectors. Those of a large sparse model have a few entries each, and stand beside others of their
/// length.
namespace dikin {

inline constexpr Index kLongColumn = 12;

/// Whether these sorted indices are many and consecutive.
inline bool is_long_run(const Index* index, Index length) {
  return length >= kLongColumn && index[length - 1] - index[0] < length;
}

inline double long_dot(const SparseMatrix& matrix, Index column, std::span<const double> x) {
  const Index length = matrix.length(column);
  if (length < kLongColumn) return column_dot(matrix, column, x);
  const Index* index = &matrix.index[matrix.start[column]];
  const std::span<const double> value(&matrix.value[matrix.start[column]], length);
  if (is_long_run(index, length)) return dot(value, x.subspan(index[0]));
  std::array<double, 4> lanes{};  // Independent sums, which do not wait for each other.
  Index p = 0;
  for (; p + 4 <= length; p += 4) {
    for (Index lane = 0; lane < 4; ++lane) lanes[lane] += value[p + lane] * x[index[p + lane]];
  }
  for (; p < length; ++p) lanes[0] += value[p] * x[index[p]];
  return (lanes[0] + lanes[1]) + (lanes[2] + lanes[3]);
}

/// for_each_dot() up to the first column of another length, which it returns.
template <int kLength, class Take>
Index dots_of_length(const SparseMatrix& matrix, Index j, Index end, const double* x, Take take) {
  const Offset* start = matrix.start.data();
  const Index* index = matrix.index.data();
  const double* value = matrix.value.data();
  for (Offset p = start[j]; j < end && start[j + 1] == p + kLength; ++j, p += kLength) {
    double sum = value[p] * x[index[p]];
    for (int k = 1; k < kLength; ++k) sum += value[p + k] * x[index[p + k]];
    take(j, sum);
  }
  return j;
}

/// Calls take(j, column j times x) for the columns in [begin, end).
template <class Take>
void for_each_dot(const SparseMatrix& matrix, Index begin, Index end, std::span<const double> x,
                  const Take& take) {
  for (Index j = begin; j < end;) {
    switch (matrix.length(j)) {
      case 1:
        j = dots_of_length<1>(matrix, j, end, x.data(), take);
        break;
      case 2:
        j = dots_of_length<2>(matrix, j, end, x.data(), take);
        break;
      case 3:
        j = dots_of_length<3>(matrix, j, end, x.data(), take);
        break;
      case 4:
        j = dots_of_length<4>(matrix, j, end, x.data(), take);
        break;
      case 5:
        j = dots_of_length<5>(matrix, j, end, x.data(), take);
        break;
      case 6:
        j = dots_of_length<6>(matrix, j, end, x.data(), take);
        break;
      default:
        take(j, long_dot(matrix, j, x));
        ++j;
    }
  }
}

/// target += factor * the `length` entries of the matrix from `first` on, which lie in one column.
inline void add_entries(const SparseMatrix& matrix, Offset first, Index length, double factor,
                        double* target) {
  const Index* index = matrix.index.data() + first;
  const double* value = matrix.value.data() + first;
  if (is_long_run(index, length)) {
    for (Index p = 0; p < length; ++p) target[index[0] + p] += factor * value[p];
  } else {
    for (Index p = 0; p < length; ++p) target[index[p]] += factor * value[p];
  }
}

}  // namespace dikin
