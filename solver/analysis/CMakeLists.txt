dikin_library(analysis dikin_refine)
dikin_optimize(2 dikin_analysis)
