dikin_library(api dikin_active_set dikin_analysis dikin_barrier dikin_crossover dikin_first_order
              dikin_presolve dikin_scaling dikin_simplex)
dikin_optimize(2 dikin_api)
