dikin_tests(faults dikin_api dikin_io)
if(DIKIN_X86_64)
  set_tests_properties(faults PROPERTIES ENVIRONMENT OPENBLAS_CORETYPE=Prescott)
endif()
