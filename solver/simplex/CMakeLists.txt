dikin_library(simplex dikin_core)
