dikin_tests(simplex dikin_simplex dikin_analysis Eigen3::Eigen)
