#pragma once

#include "dikin/sparse_matrix.hpp"

namespace dikin::io {

/// An N row of an MPS file other than the objective. A solve has no use for it, but a conversion
/// keeps it, as a row of the model that has no bounds.
struct FreeRow {
  Index row;
  double right_side;
};

}  // namespace dikin::io
