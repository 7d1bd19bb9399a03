#include "solver/kkt/reduced_matrix.hpp"

#include <algorithm>
#include <numeric>

#include "solver/core/blocks.hpp"
#include "solver/kkt/products.hpp"

namespace dikin {

ReducedMatrix::ReducedMatrix(const SparseMatrix& matrix, const SparseMatrix& hessian,
                             std::vector<Index> kept, Context& context)
    : matrix_(&matrix), kept_(std::move(kept)) {
  lower_.rows = static_cast<Index>(kept_.size()) + matrix.rows;
  list_tails();
  add_kept_columns(hessian);
  add_rows(context);
}

void ReducedMatrix::list_tails() {
  const SparseMatrix& matrix = *matrix_;
  std::vector<bool> is_kept(matrix.columns);
  for (const Index j : kept_) is_kept[j] = true;
  const auto for_each_tail = [&](const auto& visit) {
    for (Index j = 0; j < matrix.columns; ++j) {
      if (is_kept[j]) continue;
      for (Offset p = matrix.start[j], end = matrix.start[j + 1]; p < end; ++p) {
        visit(matrix.index[p], Tail{p, static_cast<Index>(end - p), j});
      }
    }
  };

  first_tail_.assign(matrix.rows + 1, 0);
  std::vector<Offset> row_products(matrix.rows);
  for_each_tail([&](Index row, Tail tail) {
    ++first_tail_[row + 1];
    row_products[row] += tail.length;
  });
  std::partial_sum(first_tail_.begin(), first_tail_.end(), first_tail_.begin());
  tails_.resize(first_tail_.back());
  std::vector<Offset> next = first_tail_;
  for_each_tail([&](Index row, Tail tail) { tails_[next[row]++] = tail; });

  const Offset products = std::reduce(row_products.begin(), row_products.end());
  const Offset share = products / blocks::count({0, matrix.rows, products}) + 1;
  batch_start_ = {0};
  Offset load = 0;
  for (Index i = 0; i < matrix.rows; ++i) {
    load += row_products[i];
    if (load < share && i + 1 < matrix.rows) continue;
    batch_start_.push_back(i + 1);
    load = 0;
  }
}

void ReducedMatrix::add_kept_columns(const SparseMatrix& hessian) {
  const SparseMatrix& matrix = *matrix_;
  const auto size = static_cast<Index>(kept_.size());
  std::vector<Index> position(size > 0 ? matrix.columns : 0);
  for (Index k = 0; k < size; ++k) position[kept_[k]] = k;
  for (const Index j : kept_) {
    lower_.push(position[j], 0);
    if (hessian.nonzeros() > 0) {
      for (Offset p = hessian.start[j]; p < hessian.start[j + 1]; ++p) {
        if (hessian.index[p] > j) lower_.push(position[hessian.index[p]], -hessian.value[p]);
      }
    }
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      lower_.push(size + matrix.index[p], matrix.value[p]);
    }
    lower_.end_column();
  }
}

void ReducedMatrix::add_rows(Context& context) {
  constexpr Index kRowsBetweenStopChecks = 64;
  constexpr Index kSortingCost = 16;  // Per entry, in steps of a scan over all later rows.
  const Index rows = matrix_->rows;
  const auto shift = static_cast<Index>(kept_.size());
  std::vector<Index> seen_from(rows, -1);
  std::vector<Index> found(rows + 1);
  for (Index i = 0; i < rows; ++i) {
    if (i % kRowsBetweenStopChecks == 0) context.throw_if_stopped();
    Index count = 0;
    found[count++] = i;
    for (Offset t = first_tail_[i]; t < first_tail_[i + 1] && count < rows - i; ++t) {
      const Index* index = &matrix_->index[tails_[t].begin];
      for (Index p = 1, length = tails_[t].length; p < length; ++p) {
        found[count] = index[p];
        count += std::exchange(seen_from[index[p]], i) != i ? 1 : 0;
      }
    }
    if (count < (rows - i) / kSortingCost) {
      std::sort(found.begin() + 1, found.begin() + count);
    } else {
      for (Index k = i + 1, next = 1; next < count; ++k) {
        found[next] = k;
        next += seen_from[k] == i ? 1 : 0;
      }
    }
    for (Index k = 0; k < count; ++k) lower_.index.push_back(shift + found[k]);
    lower_.end_column();
  }
}

void ReducedMatrix::assemble(std::span<const double> weight, ThreadPool& pool) {
  lower_.value.resize(lower_.nonzeros());
  sums_.resize(pool.threads());
  pool.run_ranged(static_cast<int>(batch_start_.size()) - 1, [&](int batch, int thread) {
    sums_[thread].resize(matrix_->rows);
    for (Index i = batch_start_[batch]; i < batch_start_[batch + 1]; ++i) {
      assemble_row(i, weight, sums_[thread].data());
    }
  });
}

void ReducedMatrix::assemble_row(Index row, std::span<const double> weight, double* sums) {
  const double* entries = matrix_->value.data();
  const Tail* end = tails_.data() + first_tail_[row + 1];
  double diagonal_sum = 0;
  for (const Tail* tail = tails_.data() + first_tail_[row]; tail != end; ++tail) {
    const double first = entries[tail->begin];
    const double factor = weight[tail->column] * first;
    diagonal_sum += factor * first;
    if (tail->length > 1) add_entries(*matrix_, tail->begin + 1, tail->length - 1, factor, sums);
  }
  const auto shift = static_cast<Index>(kept_.size());
  const Index* index = lower_.index.data();
  double* value = lower_.value.data();
  const Offset last = lower_.start[shift + row + 1];
  Offset p = lower_.start[shift + row];
  value[p] = diagonal_sum;
  while (++p < last) value[p] = std::exchange(sums[index[p] - shift], 0);
}

}  // namespace dikin
