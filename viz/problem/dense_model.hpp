#pragma once

#include <string>
#include <vector>

#include "dikin/model.hpp"
#include "viz/trace.hpp"

namespace dikin::viz {

/// lower <= entries'x <= upper. Entries missing at the end are zero.
struct DenseRow {
  Point entries;
  double lower = -kInfinity;
  double upper = kInfinity;
};

inline DenseRow at_most(Point entries, double limit) {
  return {std::move(entries), -kInfinity, limit};
}
inline DenseRow at_least(Point entries, double limit) {
  return {std::move(entries), limit, kInfinity};
}
inline DenseRow equal_to(Point entries, double limit) {
  return {std::move(entries), limit, limit};
}

enum class Signs { nonnegative, free };

/// Up to three columns are named x, y and z; more are named x1, x2, ...
Model dense_model(Sense sense, const Point& cost, const std::vector<DenseRow>& rows, Signs signs);

/// The matrix with these rows, without its zeros.
SparseMatrix sparse_from_rows(const std::vector<Point>& rows, Index columns);

}  // namespace dikin::viz
