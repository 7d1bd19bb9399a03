dikin_library(refine dikin_check dikin_simplex dikin_transform system::gmpxx system::gmp)
dikin_optimize(2 dikin_refine)
