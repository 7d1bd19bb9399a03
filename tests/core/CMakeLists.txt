dikin_tests(core dikin_scaling)
