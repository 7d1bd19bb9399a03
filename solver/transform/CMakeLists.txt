dikin_library(transform dikin_core)
