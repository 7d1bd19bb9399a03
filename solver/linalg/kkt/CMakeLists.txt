dikin_library(kkt dikin_factor)
