#include "solver/linalg/basic/sparse.hpp"

#include <fmt/format.h>

#include <numeric>

#include "dikin/error.hpp"

namespace dikin {

SparseMatrix SparseMatrix::from_triplets(Index rows, Index columns,
                                         std::span<const Triplet> entries) {
  if (rows < 0 || columns < 0) {
    throw InputError(fmt::format("a matrix cannot have {} rows and {} columns", rows, columns));
  }
  // Bucket by row. Transposing then sorts each column and brings repeated entries together.
  SparseMatrix by_row{columns, rows, std::vector<Offset>(rows + Offset{1}),
                      std::vector<Index>(entries.size()), std::vector<double>(entries.size())};
  for (const Triplet& entry : entries) {
    if (entry.row < 0 || entry.row >= rows || entry.column < 0 || entry.column >= columns) {
      throw InputError(fmt::format("the entry ({}, {}) lies outside a {} by {} matrix", entry.row,
                                   entry.column, rows, columns));
    }
    ++by_row.start[entry.row + 1];
  }
  std::partial_sum(by_row.start.begin(), by_row.start.end(), by_row.start.begin());
  std::vector<Offset> next = by_row.start;
  for (const Triplet& entry : entries) {
    const Offset p = next[entry.row]++;
    by_row.index[p] = entry.column;
    by_row.value[p] = entry.value;
  }
  const SparseMatrix sorted = transpose(by_row);

  SparseMatrix summed;
  summed.rows = rows;
  for (Index j = 0; j < columns; ++j) {
    for (Offset p = sorted.start[j]; p < sorted.start[j + 1]; ++p) {
      if (p > sorted.start[j] && sorted.index[p] == sorted.index[p - 1]) {
        summed.value.back() += sorted.value[p];
      } else {
        summed.push(sorted.index[p], sorted.value[p]);
      }
    }
    summed.end_column();
  }
  return summed;
}

std::vector<Index> row_lengths(const SparseMatrix& matrix) {
  std::vector<Index> lengths(matrix.rows);
  for (const Index i : matrix.index) ++lengths[i];
  return lengths;
}

std::vector<Index> column_lengths(const SparseMatrix& matrix) {
  std::vector<Index> lengths(matrix.columns);
  for (Index j = 0; j < matrix.columns; ++j) lengths[j] = matrix.length(j);
  return lengths;
}

SparseMatrix transpose(const SparseMatrix& matrix) {
  SparseMatrix result{matrix.columns, matrix.rows, std::vector<Offset>(matrix.rows + Offset{1}),
                      std::vector<Index>(matrix.nonzeros()),
                      std::vector<double>(matrix.nonzeros())};
  for (Offset p = 0; p < matrix.nonzeros(); ++p) ++result.start[matrix.index[p] + 1];
  std::partial_sum(result.start.begin(), result.start.end(), result.start.begin());
  std::vector<Offset> next = result.start;
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const Offset q = next[matrix.index[p]]++;
      result.index[q] = j;
      result.value[q] = matrix.value[p];
    }
  }
  return result;
}

std::vector<double> multiply(const SparseMatrix& matrix, std::span<const double> x) {
  std::vector<double> product(matrix.rows);
  for (Index j = 0; j < matrix.columns; ++j) {
    if (x[j] != 0) add_column(matrix, j, x[j], product);
  }
  return product;
}

std::vector<double> multiply_transposed(const SparseMatrix& matrix, std::span<const double> y) {
  std::vector<double> product(matrix.columns);
  for (Index j = 0; j < matrix.columns; ++j) product[j] = column_dot(matrix, j, y);
  return product;
}

}  // namespace dikin
