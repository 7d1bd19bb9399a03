dikin_library(analysis dikin_core)
