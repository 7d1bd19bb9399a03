#include "solver/simplex/lu/dense.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace dikin::inline DIKIN_PRECISION::lu {
namespace {

constexpr Index kPanelWidth = 16;
constexpr Index kColumnsBetweenPolls = 256;

/// Left-looking: a panel of columns receives all earlier steps while it is in the cache.
class DenseElimination {
 public:
  explicit DenseElimination(DenseMatrix matrix)
      : matrix_(std::move(matrix)),
        rows_(static_cast<Index>(matrix_.row.size())),
        columns_(static_cast<Index>(matrix_.column.size())) {}

  void run(double least_pivot, const Context& context) {
    for (Index first = 0; first < columns_ && rank() < rows_; first += kPanelWidth) {
      if (first >= kColumnsBetweenPolls) context.throw_if_stopped();
      const Index last = std::min(first + kPanelWidth, columns_);
      const Index shared = rank() / 4 * 4;
      for (Index step = 0; step < shared; step += 4) {
        for (Index j = first; j < last; ++j) apply_four(step, column(j));
      }
      for (Index j = first; j < last && rank() < rows_; ++j) {
        for (Index step = shared; step < rank(); ++step) apply_one(step, column(j));
        pivot_in(j, least_pivot);
      }
    }
  }

  void record(Elimination& steps) {
    for (Index k = 0; k < rank(); ++k) {
      const Real* own = column(pivot_columns_[k]);
      for (Index i = k + 1; i < rows_; ++i) {
        if (abs(own[i]) > kDropTolerance) steps.lower.push(matrix_.row[i], own[i]);
      }
      for (Index later = k + 1; later < rank(); ++later) {
        const Index j = pivot_columns_[later];
        const Real entry = column(j)[k];
        if (abs(entry) > kDropTolerance) steps.upper.push(matrix_.column[j], entry);
      }
      steps.end_step(matrix_.row[k], matrix_.column[pivot_columns_[k]], own[k]);
    }
    steps.work += (8 + 0.1 * rank()) * rows_ * columns_;
  }

 private:
  [[nodiscard]] Index rank() const { return static_cast<Index>(pivot_columns_.size()); }
  Real* column(Index j) { return matrix_.value.data() + Offset{j} * rows_; }

  void apply_one(Index step, Real* target) {
    const Real factor = target[step];
    if (factor == 0) return;
    const Real* multipliers = column(pivot_columns_[step]);
    for (Index i = step + 1; i < rows_; ++i) target[i] -= factor * multipliers[i];
  }

  void apply_four(Index step, Real* target) {
    std::array<const Real*, 4> l{};
    std::array<Real, 4> u{};
    for (Index k = 0; k < 4; ++k) {
      l[k] = column(pivot_columns_[step + k]);
      u[k] = target[step + k];
      for (Index i = step + k + 1; i < step + 4; ++i) target[i] -= u[k] * l[k][i];
    }
    if (u == std::array<Real, 4>{}) return;
    for (Index i = step + 4; i < rows_; ++i) {
      target[i] -= (u[0] * l[0][i] + u[1] * l[1][i]) + (u[2] * l[2][i] + u[3] * l[3][i]);
    }
  }

  void pivot_in(Index j, double least_pivot) {
    Real* own = column(j);
    const Index k = rank();
    const auto smaller = [](Real a, Real b) { return abs(a) < abs(b); };
    const auto best = static_cast<Index>(std::max_element(own + k, own + rows_, smaller) - own);
    if (!(abs(own[best]) > least_pivot)) return;
    std::swap(matrix_.row[k], matrix_.row[best]);
    for (Index other = 0; other < columns_; ++other) {
      std::swap(column(other)[k], column(other)[best]);
    }
    const Real pivot = own[k];
    for (Index i = k + 1; i < rows_; ++i) own[i] /= pivot;
    pivot_columns_.push_back(j);
  }

  DenseMatrix matrix_;
  Index rows_;
  Index columns_;
  std::vector<Index> pivot_columns_;
};

}  // namespace

void eliminate_dense(DenseMatrix matrix, double least_pivot, const Context& context,
                     Elimination& steps) {
  DenseElimination elimination(std::move(matrix));
  elimination.run(least_pivot, context);
  elimination.record(steps);
}

}  // namespace dikin::inline DIKIN_PRECISION::lu
