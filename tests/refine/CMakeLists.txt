dikin_tests(refine dikin_api dikin_io)
