dikin_library(api dikin_analysis dikin_driver)
dikin_optimize(2 dikin_api)
