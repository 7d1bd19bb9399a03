dikin_library(active_set dikin_kkt)
