dikin_tests(pipeline dikin_api)
