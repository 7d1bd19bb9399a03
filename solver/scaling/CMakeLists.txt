dikin_library(scaling dikin_core)
