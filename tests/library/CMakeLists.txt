dikin_tests(library dikin_capi Eigen3::Eigen)
