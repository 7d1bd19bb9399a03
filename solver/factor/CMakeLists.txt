dikin_library(factor dikin_core system::amd system::metis ${CMAKE_DL_LIBS})

# Each kernel set is one file with its own instruction set; kernels.cpp picks one at run time.
set_property(SOURCE kernels/portable.cpp kernels/avx2.cpp kernels/avx512.cpp
             PROPERTY COMPILE_OPTIONS -ffp-contract=fast)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ "" DIKIN_X86_64)
if(DIKIN_X86_64)
  set_property(SOURCE kernels/avx2.cpp APPEND PROPERTY COMPILE_OPTIONS -mavx2 -mfma)
  set_property(SOURCE kernels/avx512.cpp APPEND PROPERTY COMPILE_OPTIONS -mavx512f -mfma)
endif()
