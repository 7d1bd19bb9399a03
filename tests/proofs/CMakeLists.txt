dikin_tests(proofs dikin_api)
