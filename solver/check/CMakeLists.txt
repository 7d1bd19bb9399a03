dikin_library(check dikin_core)
dikin_optimize(2 dikin_check)
