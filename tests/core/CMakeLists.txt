dikin_tests(core dikin_scaling system::gmpxx system::gmp)
