dikin_tests(check dikin_check)
