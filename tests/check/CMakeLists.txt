dikin_tests(check dikin_analysis)
