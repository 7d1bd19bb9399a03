dikin_tests(factor dikin_factor)
