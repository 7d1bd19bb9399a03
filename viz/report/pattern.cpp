#include "viz/report/pattern.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "solver/linalg/factor/ordering/graph.hpp"

namespace dikin::viz {
namespace {

constexpr Index kMostCellsDown = 240;
constexpr Index kMostCellsAcross = 360;
constexpr int kDarkestShade = 9;

/// The cell into which each of `count` rows or columns falls.
std::vector<Index> cells_along(Index count, Index cells) {
  std::vector<Index> cell(count);
  const auto start = [&](Offset k) { return cell.begin() + (k * count + cells - 1) / cells; };
  for (Index k = 0; k < cells; ++k) std::fill(start(k), start(k + 1), k);
  return cell;
}

/// Counts nonzeros in a coarse grid.
class Raster {
 public:
  Raster(Index rows, Index columns, Index most_across)
      : height_(std::min(rows, kMostCellsDown)),
        width_(std::min(columns, most_across)),
        down_(cells_along(rows, height_)),
        across_(cells_along(columns, width_)),
        counts_(static_cast<std::size_t>(height_) * width_) {}

  [[nodiscard]] Index cell_of_column(Index column) const { return across_[column]; }
  void add(Index row, Index column, Offset count = 1) {
    counts_[down_[row] * width_ + across_[column]] += count;
  }

  [[nodiscard]] Pattern pattern(std::string title) const {
    Offset fullest = 1;
    for (const Offset count : counts_) fullest = std::max(fullest, count);
    std::string cells(counts_.size(), '0');
    for (std::size_t k = 0; k < counts_.size(); ++k) {
      if (counts_[k] == 0) continue;
      const double share = fullest == 1 ? 1 : std::log(counts_[k]) / std::log(fullest);
      cells[k] = static_cast<char>('1' + std::lround((kDarkestShade - 1) * share));
    }
    return {std::move(title),
            static_cast<int>(down_.size()),
            static_cast<int>(across_.size()),
            std::accumulate(counts_.begin(), counts_.end(), Offset{0}),
            width_,
            std::move(cells)};
  }

 private:
  Index height_;
  Index width_;
  std::vector<Index> down_;
  std::vector<Index> across_;
  std::vector<Offset> counts_;
};

}  // namespace

Pattern matrix_pattern(std::string title, const SparseMatrix& matrix) {
  Raster raster(matrix.rows, matrix.columns, kMostCellsAcross);
  for (Index j = 0; j < matrix.columns; ++j) {
    for (Offset p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      if (matrix.value[p] != 0) raster.add(matrix.index[p], j);
    }
  }
  return raster.pattern(std::move(title));
}

Pattern symmetric_pattern(std::string title, const SparseMatrix& lower) {
  Raster raster(lower.rows, lower.columns, kMostCellsDown);
  for (Index j = 0; j < lower.columns; ++j) {
    for (Offset p = lower.start[j]; p < lower.start[j + 1]; ++p) {
      raster.add(lower.index[p], j);
      if (lower.index[p] != j) raster.add(j, lower.index[p]);
    }
  }
  return raster.pattern(std::move(title));
}

Pattern factor_pattern(std::string title, const SparseMatrix& lower, std::span<const Index> order,
                       std::span<const Index> parent, std::span<const Index> count) {
  const Index size = lower.columns;
  Raster raster(size, size, kMostCellsDown);

  // A run is a supernode cut at the cells' edges. Below its diagonal its columns are alike.
  std::vector<Index> first(size);
  std::vector<Index> last(size);
  for (Index j = 0; j < size; ++j) {
    const bool continues = j > 0 && parent[j - 1] == j && count[j - 1] == count[j] + 1 &&
                           raster.cell_of_column(j - 1) == raster.cell_of_column(j);
    first[j] = continues ? first[j - 1] : j;
    last[first[j]] = j;
  }

  // Row i of the factor holds the tree's paths to i from the entries of row i of the matrix.
  const factor::Graph graph = factor::Graph::of(lower);
  const std::vector<Index> place = factor::inverse_permutation(order);
  std::vector<Index> seen_in_row(size, -1);
  for (Index i = 0; i < size; ++i) {
    raster.add(i, i, i - first[i] + 1);
    seen_in_row[first[i]] = i;
    for (const Index vertex : graph.around(order[i])) {
      if (place[vertex] > i) continue;
      for (Index run = first[place[vertex]]; seen_in_row[run] != i;
           run = first[parent[last[run]]]) {
        seen_in_row[run] = i;
        raster.add(i, run, last[run] - run + 1);
      }
    }
  }
  return raster.pattern(std::move(title));
}

}  // namespace dikin::viz
