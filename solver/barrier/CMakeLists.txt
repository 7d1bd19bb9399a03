dikin_library(barrier dikin_kkt)
# Honours "omp simd", which lets reductions vectorise. It needs no OpenMP runtime.
target_compile_options(dikin_barrier PRIVATE -fopenmp-simd)
# Clang warns where a sanitizer keeps such a loop from being vectorised.
target_compile_options(dikin_barrier PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-pass-failed>)
