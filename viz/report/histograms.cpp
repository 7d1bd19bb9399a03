#include <cmath>
#include <map>

#include "viz/report/parts.hpp"
#include "viz/report/room.hpp"

namespace dikin::viz {
namespace {

constexpr Index kNowhere = -1;

/// Gathers the numbers of one histogram.
class Census {
 public:
  void add(double value, Index row, Index column) {
    const double size = std::abs(value);
    if (size == 0 || !(size < kInfinity)) return;
    if (size < std::abs(smallest_.value)) smallest_ = {row, column, value};
    if (size > std::abs(largest_.value)) largest_ = {row, column, value};
    if (size < floor_ || size >= 10 * floor_) {  // Neighbours are mostly of one size.
      const auto power = static_cast<int>(std::floor(std::log10(size)));
      floor_ = std::pow(10.0, power);
      count_ = &counts_[power];
    }
    ++*count_;
  }

  void add(const SparseMatrix& matrix) {
    for (Index j = 0; j < matrix.columns; ++j) {
      for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
        add(matrix.value[p], matrix.index[p], j);
      }
    }
  }

  void add_bounds(double lower, double upper, Index row, Index column) {
    if (std::abs(lower) < kInfiniteBound) add(lower, row, column);
    if (std::abs(upper) < kInfiniteBound && upper != lower) add(upper, row, column);
  }

  /// Appends the histogram, unless it is empty. The rows of Q are columns of the model.
  void report(const char* title, const Model& model, std::vector<Histogram>& histograms,
              bool is_hessian = false) const {
    if (counts_.empty()) return;
    const auto named = [&](const Triplet& entry) {
      Extreme extreme{entry.value};
      if (entry.row != kNowhere) {
        extreme.row =
            clipped(is_hessian ? model.column_name(entry.row) : model.row_name(entry.row));
      }
      if (entry.column != kNowhere) extreme.column = clipped(model.column_name(entry.column));
      return extreme;
    };
    const int first = counts_.begin()->first;
    std::vector<Offset> counts(counts_.rbegin()->first - first + 1);
    for (const auto& [power, count] : counts_) counts[power - first] = count;
    histograms.push_back({title, first, std::move(counts), named(smallest_), named(largest_)});
  }

 private:
  std::map<int, Offset> counts_;
  double floor_ = 0;  // The least size in the bin of count_.
  Offset* count_ = nullptr;
  Triplet smallest_ = {kNowhere, kNowhere, kInfinity};
  Triplet largest_ = {kNowhere, kNowhere, 0};
};

}  // namespace

std::vector<Histogram> coefficient_histograms(const Model& model) {
  Census matrix;
  Census hessian;
  Census costs;
  Census sides;
  Census bounds;
  matrix.add(model.matrix);
  hessian.add(model.hessian);
  for (Index j = 0; j < model.columns(); ++j) {
    costs.add(model.cost[j], kNowhere, j);
    bounds.add_bounds(model.column_lower[j], model.column_upper[j], kNowhere, j);
  }
  for (Index i = 0; i < model.rows(); ++i) {
    sides.add_bounds(model.row_lower[i], model.row_upper[i], i, kNowhere);
  }
  std::vector<Histogram> histograms;
  matrix.report("Matrix entries", model, histograms);
  hessian.report("Quadratic terms", model, histograms, true);
  costs.report("Costs", model, histograms);
  sides.report("Right-hand sides", model, histograms);
  bounds.report("Bounds", model, histograms);
  return histograms;
}

}  // namespace dikin::viz
