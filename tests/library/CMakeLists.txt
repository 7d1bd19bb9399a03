dikin_tests(library dikin_capi dikin_viz Eigen3::Eigen)
