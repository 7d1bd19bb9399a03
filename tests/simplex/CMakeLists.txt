dikin_tests(simplex dikin_simplex Eigen3::Eigen)
