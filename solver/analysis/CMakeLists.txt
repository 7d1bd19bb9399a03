dikin_library(analysis dikin_scaling dikin_simplex system::gmpxx system::gmp)
