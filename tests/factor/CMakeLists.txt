dikin_tests(factor dikin_factor)
if(DIKIN_MPI)
  target_compile_definitions(factor_tests PRIVATE DIKIN_MPI)
endif()
