#include "viz/problem/dense_model.hpp"

namespace dikin::viz {

SparseMatrix sparse_from_rows(const std::vector<Point>& rows, Index columns) {
  SparseMatrix matrix;
  matrix.rows = static_cast<Index>(rows.size());
  for (Index j = 0; j < columns; ++j) {
    for (Index i = 0; i < matrix.rows; ++i) {
      if (j < std::ssize(rows[i]) && rows[i][j] != 0) matrix.push(i, rows[i][j]);
    }
    matrix.end_column();
  }
  return matrix;
}

Model dense_model(Sense sense, const Point& cost, const std::vector<DenseRow>& rows, Signs signs) {
  const auto columns = static_cast<Index>(cost.size());
  Model model;
  model.sense = sense;
  model.cost = cost;
  model.column_lower.assign(columns, signs == Signs::free ? -kInfinity : 0);
  model.column_upper.assign(columns, kInfinity);
  for (Index j = 0; j < columns; ++j) {
    model.column_names.push_back(columns <= 3 ? std::string(1, "xyz"[j])
                                              : std::string("x").append(std::to_string(j + 1)));
  }
  std::vector<Point> entries;
  for (const DenseRow& row : rows) {
    entries.push_back(row.entries);
    model.row_lower.push_back(row.lower);
    model.row_upper.push_back(row.upper);
  }
  model.matrix = sparse_from_rows(entries, columns);
  return model;
}

}  // namespace dikin::viz
