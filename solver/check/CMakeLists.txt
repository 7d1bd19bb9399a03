dikin_library(check dikin_model)
dikin_optimize(2 dikin_check)
