dikin_tests(presolve dikin_api)
