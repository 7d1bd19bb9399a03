#pragma once

#include <span>
#include <string>

#include "dikin/sparse_matrix.hpp"
#include "viz/document.hpp"

/// Pictures of sparse matrices. They count every nonzero, and their size is bounded.
namespace dikin::viz {

Pattern matrix_pattern(std::string title, const SparseMatrix& matrix);

/// Of the symmetric matrix with this lower triangle.
Pattern symmetric_pattern(std::string title, const SparseMatrix& lower);

/// Of that matrix's Cholesky factor, when its rows are eliminated in `order`. The factor is never
/// formed: the work is that of a symbolic factorisation by supernodes. `parent` is the elimination
/// tree in postorder, and `count` the length of each column.
Pattern factor_pattern(std::string title, const SparseMatrix& lower, std::span<const Index> order,
                       std::span<const Index> parent, std::span<const Index> count);

}  // namespace dikin::viz
