dikin_library(transform dikin_model)
