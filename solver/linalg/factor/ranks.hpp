#pragma once

#include <functional>

namespace dikin {

/// Runs `program` and returns its exit status. In a build with MPI it does so on rank 0 alone,
/// between the start and the end of MPI, while the other ranks serve its MUMPS factorisations and
/// then return 0. However `program` ends, they are released. Call it at most once, from main(),
/// before there are threads: it also chooses the kernels of OpenBLAS.
int run_on_first_rank(const std::function<int()>& program);

}  // namespace dikin
