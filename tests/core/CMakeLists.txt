dikin_tests(core dikin_transform system::gmpxx system::gmp)
