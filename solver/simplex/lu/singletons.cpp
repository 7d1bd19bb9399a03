#include "solver/simplex/lu/singletons.hpp"

#include <algorithm>
#include <cmath>

namespace dikin::inline DIKIN_PRECISION::lu {
namespace {

/// A row singleton causes no growth in U, so it needs only a loose bound on its multipliers.
constexpr double kRowSingletonThreshold = 1e-4;

}  // namespace

const Nucleus& Singletons::eliminate(std::span<const Index> basic, double least_pivot,
                                     Elimination& steps) {
  basic_ = basic;
  load_rows();
  for (Index p = 0; p < static_cast<Index>(basic.size()); ++p) {
    if (basic[p] >= matrix_.columns) take_row(basic[p] - matrix_.columns, p, -1, steps);
  }
  eliminate_columns(least_pivot, steps);
  eliminate_rows(least_pivot, steps);
  collect_nucleus();
  steps.work += 40.0 * matrix_.rows + 25.0 * static_cast<double>(rows_.nonzeros());
  return nucleus_;
}

void Singletons::load_rows() {
  const auto size = static_cast<Index>(basic_.size());
  row_count_.assign(matrix_.rows, 0);
  column_count_.assign(size, -1);
  queue_.clear();
  for (Index p = 0; p < size; ++p) {
    const Index j = basic_[p];
    if (j >= matrix_.columns) continue;
    column_count_[p] = matrix_.length(j);
    if (column_count_[p] == 1) queue_.push_back(p);
    for (Offset e = matrix_.start[j]; e < matrix_.start[j + 1]; ++e) ++row_count_[matrix_.index[e]];
  }

  // start[i + 1] runs from the beginning of row i to its end as the row fills.
  rows_.start.resize(matrix_.rows + 1);
  Offset total = 0;
  for (Index i = 0; i < matrix_.rows; ++i) {
    rows_.start[i + 1] = total;
    total += row_count_[i];
  }
  rows_.index.resize(total);
  rows_.value.resize(total);
  for (Index p = 0; p < size; ++p) {
    const Index j = basic_[p];
    if (j >= matrix_.columns) continue;
    for (Offset e = matrix_.start[j]; e < matrix_.start[j + 1]; ++e) {
      const Offset to = rows_.start[matrix_.index[e] + 1]++;
      rows_.index[to] = p;
      rows_.value[to] = matrix_.value[e];
    }
  }
}

void Singletons::take_row(Index row, Index column, double pivot, Elimination& steps) {
  row_count_[row] = column_count_[column] = -1;
  for (Offset e = rows_.start[row]; e < rows_.start[row + 1]; ++e) {
    const Index other = rows_.index[e];
    if (other == column) continue;
    steps.upper.push(other, rows_.value[e]);
    if (--column_count_[other] == 1) queue_.push_back(other);
  }
  steps.end_step(row, column, pivot);
}

void Singletons::eliminate_columns(double least_pivot, Elimination& steps) {
  while (!queue_.empty()) {
    const Index column = queue_.back();
    queue_.pop_back();
    if (column_count_[column] != 1) continue;
    Offset e = matrix_.start[basic_[column]];
    while (row_count_[matrix_.index[e]] < 0) ++e;
    if (std::abs(matrix_.value[e]) <= least_pivot) continue;
    take_row(matrix_.index[e], column, matrix_.value[e], steps);
  }
}

void Singletons::eliminate_rows(double least_pivot, Elimination& steps) {
  queue_.clear();
  for (Index i = 0; i < matrix_.rows; ++i) {
    if (row_count_[i] == 1) queue_.push_back(i);
  }
  while (!queue_.empty()) {
    const Index row = queue_.back();
    queue_.pop_back();
    if (row_count_[row] != 1) continue;
    Offset entry = rows_.start[row];
    while (column_count_[rows_.index[entry]] < 0) ++entry;
    const Index column = rows_.index[entry];
    const double pivot = rows_.value[entry];
    const Offset begin = matrix_.start[basic_[column]];
    const Offset end = matrix_.start[basic_[column] + 1];

    double largest = 0;
    for (Offset e = begin; e < end; ++e) largest = std::max(largest, std::abs(matrix_.value[e]));
    if (std::abs(pivot) <= std::max(least_pivot, kRowSingletonThreshold * largest)) continue;

    row_count_[row] = column_count_[column] = -1;
    for (Offset e = begin; e < end; ++e) {
      const Index other = matrix_.index[e];
      if (row_count_[other] < 0) continue;
      steps.lower.push(other, Real(matrix_.value[e]) / pivot);
      if (--row_count_[other] == 1) queue_.push_back(other);
    }
    steps.end_step(row, column, pivot);
  }
}

void Singletons::collect_nucleus() {
  nucleus_.row.clear();
  nucleus_.column.clear();
  std::vector<Index>& new_row = row_count_;
  for (Index i = 0; i < matrix_.rows; ++i) {
    if (row_count_[i] <= 0) continue;
    new_row[i] = static_cast<Index>(nucleus_.row.size());
    nucleus_.row.push_back(i);
  }

  SparseMatrix& rest = nucleus_.matrix;
  rest.rows = static_cast<Index>(nucleus_.row.size());
  rest.columns = 0;
  rest.start.resize(1);
  rest.index.clear();
  rest.value.clear();
  for (Index p = 0; p < static_cast<Index>(basic_.size()); ++p) {
    if (column_count_[p] <= 0) continue;
    nucleus_.column.push_back(p);
    for (Offset e = matrix_.start[basic_[p]]; e < matrix_.start[basic_[p] + 1]; ++e) {
      const Index row = new_row[matrix_.index[e]];
      if (row >= 0) rest.push(row, matrix_.value[e]);
    }
    rest.end_column();
  }
}

}  // namespace dikin::inline DIKIN_PRECISION::lu
