dikin_library(presolve dikin_core)
