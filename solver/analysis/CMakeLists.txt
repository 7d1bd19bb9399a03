dikin_library(analysis dikin_scaling dikin_simplex system::gmpxx system::gmp)
dikin_optimize(2 dikin_analysis)
