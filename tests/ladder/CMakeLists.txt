dikin_tests(ladder dikin_api dikin_io)
