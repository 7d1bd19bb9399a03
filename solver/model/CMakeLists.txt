dikin_library(model dikin_linalg)
