dikin_tests(typed dikin_io)
