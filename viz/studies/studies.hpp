#pragma once

#include <string>

#include "viz/document.hpp"

/// Experiments from the literature, computed afresh. Each shows the published figures beside ours.
namespace dikin::viz {

inline constexpr int kFullHeatMap = 100;

/// Loes and Sadock's: one random LP for each 2 <= n <= largest and 1 <= m <= n, solved by the
/// simplex method, affine scaling and the hybrid. The result does not depend on `threads`.
Study heat_map_study(int largest, int threads);

/// Pinto and Menezes's iteration counts.
Study klee_minty_study();
Study farm_study();

/// The Cholesky factors of two small problems' normal equations, in two orders.
Study fill_study();

/// As RFC 4180 has it.
std::string to_csv(const Table& table);

}  // namespace dikin::viz
