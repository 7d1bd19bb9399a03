dikin_library(first_order dikin_core)
