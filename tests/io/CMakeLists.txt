dikin_tests(io dikin_io)
