dikin_tests(quadratic dikin_api)
