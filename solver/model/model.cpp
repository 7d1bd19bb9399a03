#include "dikin/model.hpp"

namespace dikin {

std::string Model::column_name(Index column) const {
  return column_names.empty() ? std::to_string(column + 1).insert(0, 1, 'C') : column_names[column];
}

std::string Model::row_name(Index row) const {
  return row_names.empty() ? std::to_string(row + 1).insert(0, 1, 'R') : row_names[row];
}

}  // namespace dikin
