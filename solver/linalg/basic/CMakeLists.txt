dikin_library(linalg dikin_runtime)
