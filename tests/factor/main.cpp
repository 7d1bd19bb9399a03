#include <gtest/gtest.h>

#include "solver/linalg/factor/ranks.hpp"

// In a build with MPI these tests also cover MUMPS, on as many ranks as mpirun starts.
int main(int argc, char** argv) {
  return dikin::run_on_first_rank([&] {
    testing::InitGoogleTest(&argc, argv);
    return RUN_ALL_TESTS();
  });
}
